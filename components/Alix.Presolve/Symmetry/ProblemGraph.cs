using Alix.Presolve.Reading;

namespace Alix.Presolve.Symmetry;

/// <summary>The variables of a problem, each with a colour, and the constraints between them as <see cref="Shapes"/>.</summary>
internal sealed class ProblemGraph
{
    private readonly Reduction _problem;
    private readonly List<long[]> _shapes = [];
    private readonly HashSet<long[]> _known = new(new SameNumbers());
    private readonly HashSet<long> _distinct = [];
    private readonly long[] _kinds;
    private readonly long _size;

    public ProblemGraph(Reduction problem)
    {
        _problem = problem;
        var shapes = new Shapes(problem);
        bool[] isUsed = new bool[problem.VariableCount];
        for (int index = 0; index < problem.ConstraintCount; index++)
        {
            if (problem[index] is { } constraint && shapes.Of(constraint) is var shape && _known.Add(shape))
            {
                _shapes.Add(shape);
                _size += shape.Length;
                foreach (long use in shape.AsSpan(1))
                {
                    isUsed[Shapes.VariableOf(use)] = true;
                }
            }
        }

        // A variable that must stay in its place is of a kind of its own.
        _kinds = new long[problem.VariableCount];
        for (int variable = 0; variable < _kinds.Length; variable++)
        {
            bool mayMove = isUsed[variable] && problem.IsOpen(variable) && !problem.IsPinned(variable) && variable != problem.Cost.Variable;
            _kinds[variable] = mayMove ? shapes.NumberOf(problem.DomainOf(variable)) : ~variable;
        }

        _size += _kinds.Length;
        IsSpent = !problem.Spend(Budget.WorkOfLookup * _size);
    }

    /// <summary>Whether the step's work is used up. Colours may then be coarser than they could be.</summary>
    public bool IsSpent { get; private set; }

    /// <summary>The colours that tell variables apart as far as refinement can.</summary>
    public long[] FirstColours() => Refine([.. _kinds]);

    /// <summary>The refined colours, once one variable has been given a colour of its own.</summary>
    public long[] SingleOut(long[] colours, int variable)
    {
        long[] next = [.. colours];
        next[variable] = Contents.Mix(~next[variable]);
        return Refine(next);
    }

    /// <summary>Whether a permutation of the variables maps the problem onto itself. This is exact, whatever the hashes were.</summary>
    public bool IsSymmetry(int[] image)
    {
        IsSpent |= !_problem.Spend(_size);
        for (int variable = 0; variable < image.Length; variable++)
        {
            if (_kinds[variable] != _kinds[image[variable]])
            {
                return false;
            }
        }

        return _shapes.TrueForAll(shape => !Moves(shape, image) || _known.Contains(Mapped(shape, image)));
    }

    private static bool Moves(long[] shape, int[] image)
    {
        foreach (long use in shape.AsSpan(1))
        {
            if (image[Shapes.VariableOf(use)] != Shapes.VariableOf(use))
            {
                return true;
            }
        }

        return false;
    }

    private static long[] Mapped(long[] shape, int[] image)
    {
        long[] mapped = [.. shape];
        foreach (ref long use in mapped.AsSpan(1))
        {
            use = Shapes.Use(Shapes.RoleOf(use), image[Shapes.VariableOf(use)]);
        }

        mapped.AsSpan(1).Sort();
        return mapped;
    }

    // Each round hashes into a variable's colour those of its neighbours, until no class splits (Weisfeiler and Leman, 1968).
    private long[] Refine(long[] colours)
    {
        long[] sums = new long[colours.Length];
        for (int before = 0, classes = CountClasses(colours); classes > before && classes < colours.Length && !IsSpent;)
        {
            foreach (long[] shape in _shapes)
            {
                Spread(shape, colours, sums);
            }

            for (int variable = 0; variable < colours.Length; variable++)
            {
                colours[variable] = Contents.Mix(Contents.Mix(colours[variable] + 1) + sums[variable]);
            }

            Array.Clear(sums);
            (before, classes) = (classes, CountClasses(colours));
            IsSpent |= !_problem.Spend(_size);
        }

        return colours;
    }

    private static void Spread(long[] shape, long[] colours, long[] sums)
    {
        long hash = Contents.Mix(shape[0] + 1);
        foreach (long use in shape.AsSpan(1))
        {
            hash += Contents.Mix(Contents.Mix(Shapes.RoleOf(use) + 1) + colours[Shapes.VariableOf(use)]);
        }

        foreach (long use in shape.AsSpan(1))
        {
            sums[Shapes.VariableOf(use)] += Contents.Mix(hash + Shapes.RoleOf(use));
        }
    }

    private int CountClasses(long[] colours)
    {
        _distinct.Clear();
        foreach (long colour in colours)
        {
            _distinct.Add(colour);
        }

        return _distinct.Count;
    }
}

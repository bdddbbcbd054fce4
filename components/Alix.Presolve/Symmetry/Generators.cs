namespace Alix.Presolve.Symmetry;

/// <summary>
/// Finds permutations of the variables that map a problem onto itself, by singling variables out and refining colours (McKay, 1981).
/// It never backtracks, so it may miss some, and it tries to finish each one early (Darga, Sakallah and Markov, 2008).
/// </summary>
internal sealed class Generators(Reduction problem)
{
    // Where so many variables look like one and are not, the others of its colour are not tried.
    private const int MostMisses = 3;

    private readonly ProblemGraph _graph = new(problem);
    private readonly int[] _leaders = [.. Enumerable.Range(0, problem.VariableCount)];

    /// <summary>Each as the image of every variable. Those of the last variables come first, so that most swap two neighbours.</summary>
    public IEnumerable<int[]> Find()
    {
        Stack<(int Variable, long[] Before, long[] After)> path = [];
        for (long[] colours = _graph.FirstColours(); !_graph.IsSpent && FirstAlike(colours, _ => true) is > 0 and int variable;)
        {
            path.Push((variable, colours, _graph.SingleOut(colours, variable)));
            colours = path.Peek().After;
        }

        foreach ((int variable, long[] before, long[] after) in path)
        {
            for (int other = variable + 1, misses = 0; other < before.Length && misses < MostMisses && !_graph.IsSpent; other++)
            {
                if (before[other] != before[variable] || LeaderOf(other) == LeaderOf(variable))
                {
                    continue;
                }

                if (Match(after, _graph.SingleOut(before, other)) is { } image)
                {
                    JoinOrbits(image);
                    yield return image;
                }
                else
                {
                    misses++;
                }
            }
        }
    }

    /// <summary>The first variable of a choice that shares its colour with another, or 0.</summary>
    private static int FirstAlike(long[] colours, Predicate<int> isWanted)
    {
        Dictionary<long, int> sizes = new(colours.CountBy(colour => colour));
        return Enumerable.Range(0, colours.Length).FirstOrDefault(variable => sizes[colours[variable]] > 1 && isWanted(variable));
    }

    /// <summary>Maps each variable to one that has its colour on the right: itself if it can, else in order. Null if the colours differ.</summary>
    private static int[]? Pair(long[] left, long[] right)
    {
        int[] image = [.. Enumerable.Range(0, left.Length)];
        int[] moved = Array.FindAll(image, variable => left[variable] != right[variable]);
        foreach ((int from, int to) in moved.OrderBy(variable => left[variable]).Zip(moved.OrderBy(variable => right[variable])))
        {
            image[from] = to;
        }

        return Array.TrueForAll(moved, variable => left[variable] == right[image[variable]]) ? image : null;
    }

    private int[]? Match(long[] left, long[] right)
    {
        while (!_graph.IsSpent && Pair(left, right) is { } image)
        {
            if (_graph.IsSymmetry(image))
            {
                return image;
            }

            int variable = FirstAlike(left, each => image[each] != each);
            variable = variable > 0 ? variable : FirstAlike(left, _ => true);
            if (variable == 0)
            {
                break;
            }

            (left, right) = (_graph.SingleOut(left, variable), _graph.SingleOut(right, image[variable]));
        }

        return null;
    }

    private void JoinOrbits(int[] image)
    {
        for (int variable = 0; variable < image.Length; variable++)
        {
            _leaders[LeaderOf(variable)] = LeaderOf(image[variable]);
        }
    }

    private int LeaderOf(int variable)
    {
        while (_leaders[variable] != variable)
        {
            _leaders[variable] = _leaders[_leaders[variable]];
            variable = _leaders[variable];
        }

        return variable;
    }
}

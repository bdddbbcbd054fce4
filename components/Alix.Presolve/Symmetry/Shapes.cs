using System.Runtime.InteropServices;
using Alix.Presolve.Reading;

namespace Alix.Presolve.Symmetry;

/// <summary>Compares arrays of numbers by their contents.</summary>
internal sealed class SameNumbers : IEqualityComparer<long[]>
{
    public bool Equals(long[]? x, long[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(long[] numbers)
    {
        long hash = 0;
        foreach (long number in numbers)
        {
            hash = Contents.Mix(hash + 1) + number;
        }

        return hash.GetHashCode();
    }
}

/// <summary>
/// Writes a constraint as numbers: one for all that is not a variable, then in order one for each variable with the role that it
/// plays. Two constraints with the same numbers say the same. Arguments whose order does not matter give the same role to all.
/// </summary>
internal sealed class Shapes(Reduction problem)
{
    private const int Anywhere = -1, Condition = -1;

    private readonly Dictionary<string, long> _kinds = [];
    private readonly Dictionary<long[], long> _lists = new(new SameNumbers());
    private readonly Dictionary<long[], long> _seenLists = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(int Argument, int Place, long Weight, long Form, long Value), long> _roles = [];
    private readonly List<long> _rest = [];
    private readonly List<long> _uses = [];

    public static int VariableOf(long use) => (int)use;

    public static long RoleOf(long use) => use >> 32;

    public static long Use(long role, int variable) => (role << 32) | (uint)variable;

    /// <summary>A number that only equal sets have.</summary>
    public long NumberOf(IntSet set) => Intern(_lists, MemoryMarshal.Cast<(long, long), long>(set.Ranges).ToArray());

    public long[] Of(Constraint constraint)
    {
        _rest.Clear();
        _uses.Clear();
        _rest.Add(Intern(_kinds, constraint.Kind));
        Add(Condition, Anywhere, 1, constraint.Condition);
        for (int index = 0; index < constraint.Arguments.Length; index++)
        {
            Add(constraint, index);
        }

        _uses.Sort();
        return [Intern(_lists, [.. _rest]), .. _uses];
    }

    private static long Intern<T>(Dictionary<T, long> numbers, T key)
        where T : notnull => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key];

    /// <summary>For an argument of terms that are added up, the position of their weights; else -1.</summary>
    private static int WeightsOf(string kind, int index) => (kind, index) switch
    {
        (Basic.LinearLessEqualKind or Basic.LinearEqualKind or Basic.LinearNotEqualKind or Kinds.AtomsAtMost, 1) => 0,
        (Kinds.AtomsAtMost, 3) => 2,
        ("tally", 0) => 1,
        _ => -1,
    };

    private static bool IsUnordered(string kind, int index) =>
        index == 0 && kind is Basic.ClauseKind or "xor" or "all-different" or "maximum" or "nvalue" or "count" or "global-cardinality";

    // x = y and x ≠ y read the same from the other side.
    private static bool IsMirrored(Constraint c) => c.Kind is Basic.LinearEqualKind or Basic.LinearNotEqualKind
        && c[0].Numbers is [1, -1] or [-1, 1] && c[2].Number == 0;

    private void Add(Constraint constraint, int index)
    {
        (string kind, Argument argument) = (constraint.Kind, constraint[index]);
        long[]? weights = WeightsOf(kind, index) is >= 0 and int at && !IsMirrored(constraint) ? constraint[at].Numbers : null;
        bool isOrdered = WeightsOf(kind, index) < 0 && !IsUnordered(kind, index);
        switch (argument.Kind)
        {
            case ArgumentKind.Number:
                _rest.Add(argument.Number);
                break;
            case ArgumentKind.Set:
                _rest.Add(NumberOf(argument.Set));
                break;
            case ArgumentKind.Numbers:
                bool areWeights = WeightsOf(kind, index + 1) == index || WeightsOf(kind, index - 1) == index;
                _rest.Add(areWeights ? (IsMirrored(constraint) ? 1 : 0) : NumberOf(argument.Numbers));
                break;
            case ArgumentKind.Atom or ArgumentKind.Atoms:
                Atom[] atoms = argument.Kind == ArgumentKind.Atom ? [argument.Atom] : argument.Atoms;
                for (int i = 0; i < atoms.Length; i++)
                {
                    Add(index, isOrdered ? i : Anywhere, weights?[i] ?? 1, atoms[i]);
                }

                break;
            default:
                IntView[] views = argument.Kind == ArgumentKind.View ? [argument.View] : argument.Views;
                for (int i = 0; i < views.Length; i++)
                {
                    long role = Intern(_roles, (index, isOrdered ? i : Anywhere, weights?[i] ?? 1, views[i].Scale, views[i].Offset));
                    _uses.Add(Use(role, views[i].Variable));
                }

                break;
        }
    }

    private void Add(int argument, int place, long weight, Atom atom)
    {
        if (argument != Condition || !atom.IsAlwaysTrue)
        {
            _uses.Add(Use(Intern(_roles, (argument, place, weight, (long)atom.Relation, atom.Value)), atom.Variable));
        }
    }

    // A long table can be the argument of thousands of constraints.
    private long NumberOf(long[] numbers)
    {
        if (!_seenLists.TryGetValue(numbers, out long number))
        {
            problem.Spend(numbers.Length);
            _seenLists[numbers] = number = Intern(_lists, numbers);
        }

        return number;
    }
}

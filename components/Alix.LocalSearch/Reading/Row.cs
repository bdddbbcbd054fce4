namespace Alix.LocalSearch.Reading;

/// <summary>How a <see cref="Row"/> compares its sum with its bound.</summary>
internal enum Sense
{
    AtMost,
    Equal,
    NotEqual,
}

/// <summary>What one variable adds to a sum: a multiple of its value, and the weights of those of its atoms that hold.</summary>
internal readonly record struct Part(int Variable, long Weight, (Atom Atom, long Weight)[] Atoms)
{
    public bool IsLinear => Atoms.Length == 0;

    public long At(long value)
    {
        long sum = Weight * value;
        foreach ((Atom atom, long weight) in Atoms)
        {
            sum += atom.HoldsAt(value) ? weight : 0;
        }

        return sum;
    }
}

/// <summary>A sum against a bound, where a condition holds: the one form of linear constraints, clauses and counts.</summary>
/// <param name="Parts">One for each variable that is not fixed. No sum of them overflows.</param>
/// <param name="Sense">The comparison.</param>
/// <param name="Bound">The right side.</param>
/// <param name="Condition">In the form of <see cref="Formulation.Plain(Atom)"/>.</param>
internal sealed record Row(Part[] Parts, Sense Sense, long Bound, Atom Condition)
{
    public bool IsEquation => Sense == Sense.Equal && Condition.IsAlwaysTrue;

    public int IndexOf(int variable)
    {
        for (int i = 0; i < Parts.Length; i++)
        {
            if (Parts[i].Variable == variable)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The inequalities that it stands for: none, itself, or both sides of an equation.</summary>
    public Row[] Inequalities() => Sense switch
    {
        Sense.AtMost => [this],
        Sense.Equal => [this with { Sense = Sense.AtMost }, new(Array.ConvertAll(Parts, Negated), Sense.AtMost, -Bound, Condition)],
        _ => [],
    };

    private static Part Negated(Part part) =>
        new(part.Variable, -part.Weight, Array.ConvertAll(part.Atoms, term => (term.Atom, -term.Weight)));
}

namespace Alix.LocalSearch.Reading;

/// <summary>Questions about sets of values.</summary>
internal static class DomainSets
{
    /// <summary>The values at which an atom holds; all of them if there is none, since the search refutes that by itself.</summary>
    public static IntSet Narrowed(IntSet domain, Atom atom)
    {
        IntSet left = atom.Relation switch
        {
            Relation.AtLeast => domain.Intersect(IntSet.Range(atom.Value, domain.Max)),
            Relation.AtMost => domain.Intersect(IntSet.Range(domain.Min, atom.Value)),
            Relation.Equal => domain.Intersect(IntSet.Of(atom.Value)),
            _ => domain.Except(IntSet.Of(atom.Value)),
        };
        return left.IsEmpty ? domain : left;
    }

    /// <summary>The least value from a given one on, or the largest of all.</summary>
    public static long AtLeast(IntSet domain, long value) => value >= domain.Max ? domain.Max
        : Math.Max(value, domain.Ranges.Length == 1 ? domain.Min : domain.Ranges[domain.RangeAtOrAfter(value)].Min);

    /// <summary>The largest value up to a given one, or the least of all.</summary>
    public static long AtMost(IntSet domain, long value)
    {
        if (value <= domain.Min || value >= domain.Max)
        {
            return Math.Clamp(value, domain.Min, domain.Max);
        }

        int range = domain.RangeAtOrAfter(value);
        return domain.Ranges[range].Min <= value ? value : domain.Ranges[range - 1].Max;
    }
}

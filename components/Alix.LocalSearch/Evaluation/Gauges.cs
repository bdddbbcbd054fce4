using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Evaluation;

/// <summary>
/// How far global constraints are from holding. A graded measure shows a search the way, and a plain definition does not.
/// </summary>
internal static class Gauges
{
    public static Func<long>? Of(Constraint c, long[] values) => c.Kind switch
    {
        "all-different" => Repeats(c[0].Views, values),
        "member" => Distance(c[0].View, c[1].Set, values),
        "disjunctive" => Overload(c[0].Views, c[1].Views, null, c[2].Atoms, IntView.Constant(1), values),
        "cumulative" => Overload(c[0].Views, c[1].Views, c[2].Views, c[3].Atoms, c[4].View, values),
        _ => null,
    };

    /// <summary>1 where the kind's definition fails. A kind without one is left to propagation.</summary>
    public static Func<long> OfDefinition(Formulation model, Constraint c, long[] values)
    {
        Func<Constraint, Valuation, bool>? holds = model.Workspace.Catalogue.FindConstraint(c.Kind)?.Holds;
        var valuation = new Valuation(values);
        return () => holds is null || holds(c, valuation) ? 0 : 1;
    }

    private static Func<long> Repeats(IntView[] items, long[] values)
    {
        long[] sorted = new long[items.Length];
        return () =>
        {
            for (int i = 0; i < items.Length; i++)
            {
                sorted[i] = items[i].At(values);
            }

            Array.Sort(sorted);
            int repeats = 0;
            for (int i = 1; i < sorted.Length; i++)
            {
                repeats += sorted[i] == sorted[i - 1] ? 1 : 0;
            }

            return repeats;
        };
    }

    private static Func<long> Distance(IntView x, IntSet set, long[] values) => () =>
    {
        long value = x.At(values);
        return set.IsEmpty
            ? 1
            : Math.Min(Math.Abs(DomainSets.AtLeast(set, value) - value), Math.Abs(DomainSets.AtMost(set, value) - value));
    };

    // The area above the capacity.
    private static Func<long> Overload(IntView[] starts, IntView[] durations, IntView[]? demands,
        Atom[] present, IntView capacity, long[] values)
    {
        long[] times = new long[2 * starts.Length], changes = new long[2 * starts.Length];
        return () =>
        {
            int count = 0;
            for (int task = 0; task < starts.Length; task++)
            {
                long start = starts[task].At(values), duration = durations[task].At(values), demand = demands?[task].At(values) ?? 1;
                if (duration > 0 && present[task].HoldsAt(values[present[task].Variable]))
                {
                    (times[count], changes[count]) = (start, demand);
                    (times[count + 1], changes[count + 1]) = (start + duration, -demand);
                    count += 2;
                }
            }

            Array.Sort(times, changes, 0, count);
            double area = 0, excess = -capacity.At(values);
            for (int i = 0; i + 1 < count; i++)
            {
                excess += changes[i];
                area += Math.Max(0, excess) * (times[i + 1] - times[i]);
            }

            return (long)Math.Min(area, IntView.Limit);
        };
    }
}

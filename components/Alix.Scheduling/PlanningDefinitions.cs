namespace Alix.Scheduling;

/// <summary>What the kinds for set-ups, breaks and stock mean.</summary>
internal static class PlanningDefinitions
{
    public static bool Sequence(Constraint c, Valuation v)
    {
        (long[] starts, long[] durations, long[] next) = (v[c[0].Views], v[c[1].Views], v[c[5].Views]);
        (long[] families, long[] setups) = (c[3].Numbers, c[4].Numbers);
        int count = starts.Length, side = PlanningKinds.SideOf(setups);
        bool[] present = Array.ConvertAll(c[2].Atoms, atom => v[atom]);
        if (Array.Exists(durations, duration => duration < 0))
        {
            return false;
        }

        if (next.Length == 0)
        {
            IEnumerable<int> tasks = Enumerable.Range(0, count).Where(i => present[i]);
            return new Lineup([.. tasks.Select(i => new PlacedTask(starts[i], starts[i] + durations[i], (int)families[i]))], setups).Exists();
        }

        // The successors lead from the last item of next through every present task, and back.
        long at = count;
        for (int left = present.Count(isPresent => isPresent); left > 0; left--)
        {
            long after = next[at];
            if (after < 0 || after >= count || !present[after]
                || (at < count && (Int128)starts[at] + durations[at] + setups[(families[at] * side) + families[after]] > starts[after]))
            {
                return false;
            }

            at = after;
        }

        return next[at] == count && Enumerable.Range(0, count).All(i => present[i] || next[i] == i);
    }

    public static bool Calendar(Constraint c, Valuation v)
    {
        (long start, long work, long length) = (v[c[0].View], v[c[1].View], v[c[2].View]);
        (long[] from, long[] to, bool pauses) = (c[4].Numbers, c[5].Numbers, c[6].Number == 1);
        if (!v[c[3].Atoms[0]])
        {
            return true;
        }

        Int128 end = (Int128)start + work;
        for (int k = 0; k < from.Length && work > 0 && from[k] < end; k++)
        {
            if (to[k] > start)
            {
                if (!pauses || from[k] <= start)
                {
                    return false;
                }

                end += to[k] - from[k];
            }
        }

        return work >= 0 && end - start == length;
    }

    public static bool Reservoir(Constraint c, Valuation v)
    {
        (long[] times, long[] changes) = (v[c[0].Views], v[c[1].Views]);
        (long min, long max) = (c[4].Number, c[5].Number);
        Int128 level = c[3].Number;
        foreach (IGrouping<long, int> together in Enumerable.Range(0, times.Length)
            .Where(i => v[c[2].Atoms[i]]).GroupBy(i => times[i]).OrderBy(group => group.Key))
        {
            if (level < min || level > max)
            {
                return false;
            }

            level = together.Aggregate(level, (sum, i) => sum + changes[i]);
        }

        return level >= min && level <= max;
    }
}

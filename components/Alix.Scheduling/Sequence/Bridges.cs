namespace Alix.Scheduling;

/// <summary>Where two placed neighbours leave too little time for their set-up, another task must fit between them.</summary>
internal sealed class Bridges(Machine machine, Constraint constraint)
{
    private const int AtomsForEachTask = 4;

    // The task that last fitted after each one.
    private readonly int[] _support = new int[machine.Count];
    private readonly Atom[] _because = new Atom[AtomsForEachTask * machine.Count];

    public Outcome Check(Store store, PlacedTasks placed)
    {
        bool isInDoubt = false;
        for (int rank = 1; rank < placed.Count; rank++)
        {
            (int before, int after) = (placed[rank - 1], placed[rank]);
            if (machine.EarliestAfter(store, before, machine.Setup(before, after)) <= placed.TimesAt(rank).Start)
            {
                continue;
            }

            isInDoubt = true;
            if (placed.TimesAt(rank - 1).Start < placed.TimesAt(rank).Start && !IsBridged(store, before, after))
            {
                return store.Fail(WhyNoneFits(store, before, after));
            }
        }

        return isInDoubt && AreAllPlaced(store, placed) && !HasAnOrder(placed) ? store.Fail() : Outcome.Sleep;
    }

    private bool IsBridged(Store store, int before, int after)
    {
        for (int tried = 0; tried < machine.Count; tried++)
        {
            int task = (_support[before] + tried) % machine.Count;
            (long earliest, long latest) = Gap(store, before, task, after);
            IntView start = machine.Starts[task];
            if (task != before && task != after && !store.IsFalse(machine.Present[task])
                && Math.Max(earliest, store.Min(start)) <= Math.Min(latest, store.Max(start)))
            {
                _support[before] = task;
                return true;
            }
        }

        return false;
    }

    /// <summary>The starts at which a task lies between two placed ones.</summary>
    private (long Earliest, long Latest) Gap(Store store, int before, int task, int after) => (
        machine.EarliestAfter(store, before, machine.Lag(before, task)),
        machine.LatestBefore(store, task, machine.Lag(task, after), store.Min(machine.Starts[after])));

    private ReadOnlySpan<Atom> WhyNoneFits(Store store, int before, int after)
    {
        int count = 0;
        for (int task = 0; task < machine.Count; task++)
        {
            (IntView start, IntView duration, Atom present) = (machine.Starts[task], machine.Durations[task], machine.Present[task]);
            (long earliest, long latest) = Gap(store, before, task, after);
            _because[count++] = duration >= store.Min(duration);
            if (task == before || task == after)
            {
                _because[count++] = present;
                _because[count++] = start >= store.Min(start);
                _because[count++] = start <= store.Max(start);
            }
            else if (earliest <= latest)
            {
                _because[count++] = store.Max(start) < earliest ? start < earliest : store.Min(start) > latest ? start > latest : !present;
            }
        }

        return _because.AsSpan(0, count);
    }

    private bool AreAllPlaced(Store store, PlacedTasks placed)
    {
        for (int task = 0; task < machine.Count; task++)
        {
            if (!placed.Contains(task) && !store.IsFalse(machine.Present[task]))
            {
                return false;
            }
        }

        return true;
    }

    // Only a full assignment in which tasks of duration 0 tie comes here, so it may allocate.
    private bool HasAnOrder(PlacedTasks placed)
    {
        PlacedTask[] tasks = [.. Enumerable.Range(0, placed.Count).Select(rank =>
            new PlacedTask(placed.TimesAt(rank).Start, placed.TimesAt(rank).End, (int)constraint[3].Numbers[placed[rank]]))];
        return new Lineup(tasks, constraint[4].Numbers).Exists();
    }
}

namespace Alix.Scheduling;

/// <summary>The arguments of a <c>sequence</c> constraint, with the least time that lies between any two of its tasks.</summary>
internal sealed class Machine
{
    /// <summary>Shortest paths take cubic time. Beyond this many families, a detour is bounded by its first and last step.</summary>
    private const int MostFamiliesForPaths = 250;

    // Only the families that have a task count, and they are numbered anew.
    private readonly int[] _familyOf;
    private readonly long[][] _setups;
    private readonly long[] _leastAfter;
    private readonly long[] _shortest;
    private readonly Store _store;
    private long[][]? _lags;

    public Machine(Constraint constraint, Store store)
    {
        _store = store;
        (Starts, Durations, Present, Next) = (constraint[0].Views, constraint[1].Views, constraint[2].Atoms, constraint[5].Views);
        long[] families = constraint[3].Numbers, setups = constraint[4].Numbers, used = [.. families.Distinct().Order()];
        int side = PlanningKinds.SideOf(setups);
        _familyOf = Array.ConvertAll(families, family => Array.BinarySearch(used, family));
        _setups = Array.ConvertAll(used, from => Array.ConvertAll(used, to => setups[(from * side) + to]));

        ILookup<int, int> tasksOf = Enumerable.Range(0, Count).ToLookup(task => _familyOf[task]);
        _shortest = [.. used.Select((_, family) => tasksOf[family].Min(task => Math.Max(0, store.DeclaredMin(Durations[task]))))];

        // A family of one task never follows itself.
        _leastAfter = [.. _setups.Select((row, from) => row.Where((_, to) => to != from || tasksOf[from].Count() > 1).DefaultIfEmpty().Min())];
    }

    public IntView[] Starts { get; }

    public IntView[] Durations { get; }

    public Atom[] Present { get; }

    /// <summary>The successors, or none.</summary>
    public IntView[] Next { get; }

    public int Count => Starts.Length;

    /// <summary>Whether a task in between can shorten a set-up. If none can, it is enough to keep each pair apart by its lag.</summary>
    public bool HasShortCuts => Lags.Where((row, from) => !row.AsSpan().SequenceEqual(_setups[from])).Any();

    private long[][] Lags => _lags ??= _setups.Length <= MostFamiliesForPaths ? ShortestPaths() : BoundedDetours();

    /// <summary>The time between two tasks if the second follows directly.</summary>
    public long Setup(int before, int after) => _setups[_familyOf[before]][_familyOf[after]];

    /// <summary>A lower bound on the time between two tasks, whatever comes between them.</summary>
    public long Lag(int before, int after) => Lags[_familyOf[before]][_familyOf[after]];

    /// <summary>How much <see cref="Padded"/> adds to a task: its least set-up, unless that would pass the limit on values.</summary>
    public long Padding(int task) =>
        _store.DeclaredMax(Durations[task]) + _leastAfter[_familyOf[task]] <= IntView.Limit ? _leastAfter[_familyOf[task]] : 0;

    /// <summary>The tasks, each longer by the least set-up after it. They still do not overlap.</summary>
    public TaskSet Padded() => new(
        Starts, [.. Durations.Select((duration, task) => duration + Padding(task))], Array.ConvertAll(Starts, _ => IntView.Constant(1)), Present);

    /// <summary>Where the condition holds, the second task starts at least a gap after the first ends.</summary>
    public Constraint Apart(int before, int after, long gap, Atom condition) => Durations[before].IsConstant
        ? Basic.LinearLessEqual([1, -1], [Starts[before], Starts[after]], -gap - Durations[before].Offset, condition)
        : Basic.LinearLessEqual([1, 1, -1], [Starts[before], Durations[before], Starts[after]], -gap, condition);

    /// <summary>The earliest time that is a gap after a task's end.</summary>
    public long EarliestAfter(Store store, int task, long gap) =>
        Arithmetic.SubtractSaturated(store.Min(Starts[task]) + store.Min(Durations[task]), -gap);

    /// <summary>The latest start at which a task ends a gap before a time.</summary>
    public long LatestBefore(Store store, int task, long gap, long time) => Arithmetic.SubtractSaturated(time - store.Min(Durations[task]), gap);

    /// <summary>Whether a task is present, and its times are known.</summary>
    public bool IsPlaced(Store store, int task) => store.IsFixed(Starts[task]) && store.IsFixed(Durations[task]) && store.IsTrue(Present[task]);

    // Floyd and Warshall's algorithm. A detour through a family also takes that family's shortest duration.
    private long[][] ShortestPaths()
    {
        long[][] lags = Array.ConvertAll(_setups, row => row.ToArray());
        for (int via = 0; via < lags.Length; via++)
        {
            _store.Budget.Heed(lags.Length * lags.Length);
            long[] onward = lags[via];
            foreach (long[] row in lags)
            {
                long there = row[via] + _shortest[via];
                for (int to = 0; to < row.Length; to++)
                {
                    row[to] = Math.Min(row[to], there + onward[to]);
                }
            }
        }

        return lags;
    }

    private long[][] BoundedDetours()
    {
        long between = _shortest.Min();
        long[] leastBefore = [.. _setups.Select((_, to) => _setups.Min(row => row[to]))];
        return [.. _setups.Select((row, from) =>
            row.Select((setup, to) => Math.Min(setup, _leastAfter[from] + between + leastBefore[to])).ToArray())];
    }
}

namespace Alix.Scheduling;

/// <summary>The placed tasks of a machine, sorted by start and then by end. Backtracking takes the latest additions out again.</summary>
internal sealed class PlacedTasks(Store store, int capacity)
{
    private readonly int[] _sorted = new int[capacity];
    private readonly (long Start, long End)[] _times = new (long, long)[capacity];
    private readonly bool[] _contains = new bool[capacity];

    // The rank that each addition took, which is its rank again once all later ones are gone.
    private readonly int[] _ranks = new int[capacity];
    private readonly TrailedValue _kept = new(store);

    public int Count { get; private set; }

    public int this[int rank] => _sorted[rank];

    public bool Contains(int task) => _contains[task];

    public (long Start, long End) TimesAt(int rank) => _times[_sorted[rank]];

    /// <summary>Catches up with backtracking. Call it at the start of each run.</summary>
    public void Rewind()
    {
        while (Count > _kept.Value)
        {
            int rank = _ranks[--Count];
            _contains[_sorted[rank]] = false;
            Array.Copy(_sorted, rank + 1, _sorted, rank, Count - rank);
        }
    }

    public void Add(int task, long start, long end)
    {
        int rank = CountBefore(start, end);
        Array.Copy(_sorted, rank, _sorted, rank + 1, Count - rank);
        _sorted[rank] = task;
        _times[task] = (start, end);
        _contains[task] = true;
        _ranks[Count++] = rank;
        _kept.Value = Count;
    }

    /// <summary>How many tasks sort before these times.</summary>
    public int CountBefore(long start, long end)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (long otherStart, long otherEnd) = TimesAt(middle);
            if (otherStart < start || (otherStart == start && otherEnd < end))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}

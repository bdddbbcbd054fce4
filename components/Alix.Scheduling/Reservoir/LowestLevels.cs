namespace Alix.Scheduling;

/// <summary>
/// The lowest level that a reservoir can have at each time: what fills it counts once it must have happened, and what draws on it
/// as soon as it may have. It is a step function, whose first step has no beginning.
/// </summary>
internal sealed class LowestLevels(IntView[] times, IntView[] changes, Atom[] present, Int128 initial)
{
    private readonly TaskOrder _order = new(times.Length);
    private readonly long[] _countsFrom = new long[times.Length];
    private readonly long[] _amounts = new long[times.Length];
    private readonly long[] _begins = new long[times.Length + 1];
    private readonly Int128[] _levels = new Int128[times.Length + 1];
    private readonly int[] _peakFrom = new int[times.Length + 1];

    public int Steps { get; private set; }

    /// <summary>What an event adds to the levels.</summary>
    public long AmountOf(int index) => _amounts[index];

    /// <summary>The time from which an event adds to the levels.</summary>
    public long CountsFrom(int index) => _countsFrom[index];

    public long Begin(int step) => _begins[step];

    /// <summary>The last time of a step.</summary>
    public long Last(int step) => step + 1 < Steps ? _begins[step + 1] - 1 : IntView.Limit;

    public Int128 Level(int step) => _levels[step];

    /// <summary>The highest step from one on.</summary>
    public int PeakFrom(int step) => _peakFrom[step];

    public int StepAt(long time)
    {
        int found = Array.BinarySearch(_begins, 0, Steps, time);
        return found >= 0 ? found : ~found - 1;
    }

    public void Build(Store store)
    {
        for (int index = 0; index < times.Length; index++)
        {
            long least = store.Min(changes[index]);
            bool counts = least < 0 ? !store.IsFalse(present[index]) : store.IsTrue(present[index]);
            _amounts[index] = counts ? least : 0;
            _countsFrom[index] = least < 0 ? store.Min(times[index]) : store.Max(times[index]);
        }

        int last = 0;
        (_begins[0], _levels[0]) = (long.MinValue, initial);
        foreach (int index in _order.Sort(_countsFrom))
        {
            if (_countsFrom[index] != _begins[last])
            {
                last++;
                (_begins[last], _levels[last]) = (_countsFrom[index], _levels[last - 1]);
            }

            _levels[last] += _amounts[index];
        }

        Steps = last + 1;
        for (int step = last, peak = last; step >= 0; step--)
        {
            peak = _levels[step] >= _levels[peak] ? step : peak;
            _peakFrom[step] = peak;
        }
    }
}

namespace Alix.Scheduling;

/// <summary>A range of starts from which some work goes alike.</summary>
/// <param name="First">The first start.</param>
/// <param name="Last">The last start.</param>
/// <param name="Pause">How long the work rests over breaks.</param>
/// <param name="IsBreak">Whether these starts lie in a break.</param>
internal readonly record struct Stretch(long First, long Last, long Pause, bool IsBreak);

/// <summary>Sorted, disjoint breaks. The working clock is one that stands still during them.</summary>
internal sealed class Breaks
{
    private readonly long[] _from;
    private readonly long[] _to;

    // For each break: the length of all before it, and the working clock when it begins.
    private readonly long[] _rested;
    private readonly long[] _clockAt;

    public Breaks(long[] from, long[] to)
    {
        (_from, _to) = (from, to);
        _rested = new long[from.Length + 1];
        _clockAt = new long[from.Length];
        for (int k = 0; k < from.Length; k++)
        {
            _clockAt[k] = from[k] - _rested[k];
            _rested[k + 1] = _rested[k] + to[k] - from[k];
        }
    }

    public bool Match(long[] from, long[] to) => ReferenceEquals(from, _from) && ReferenceEquals(to, _to);

    /// <summary>The working clock at a time.</summary>
    public long Clock(long time)
    {
        int over = CountUpTo(_to, time);
        return (over < _from.Length ? Math.Min(time, _from[over]) : time) - _rested[over];
    }

    /// <summary>The starts around one that lie in the same break, or from which the work meets the same breaks.</summary>
    public Stretch StretchAt(long start, long work)
    {
        int over = CountUpTo(_to, start);
        if (over < _from.Length && _from[over] <= start)
        {
            return new Stretch(_from[over], _to[over] - 1, 0, IsBreak: true);
        }

        long first = over > 0 ? _to[over - 1] : -IntView.Limit, last = over < _from.Length ? _from[over] - 1 : IntView.Limit;
        if (work == 0)
        {
            return new Stretch(first, last, 0, IsBreak: false);
        }

        // From the start to the working clock of the last unit of work.
        long shift = work - 1 - _rested[over];
        int passed = CountUpTo(_clockAt, start + shift);
        return new Stretch(
            passed > 0 ? Math.Max(first, _clockAt[passed - 1] - shift) : first,
            passed < _from.Length ? Math.Min(last, _clockAt[passed] - 1 - shift) : last,
            _rested[passed] - _rested[over],
            IsBreak: false);
    }

    /// <summary>The most work that fits from a start before it meets a break.</summary>
    public long RoomAt(long start)
    {
        int over = CountUpTo(_to, start);
        return over < _from.Length ? Math.Max(0, _from[over] - start) : IntView.Limit;
    }

    private static int CountUpTo(long[] sorted, long value)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = sorted[middle] <= value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

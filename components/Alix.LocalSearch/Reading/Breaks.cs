namespace Alix.LocalSearch.Reading;

/// <summary>Periods in which nothing may run.</summary>
internal sealed class Breaks
{
    private readonly long[] _from;
    private readonly long[] _to;

    /// <summary>Creates it from periods in any order, which may overlap.</summary>
    public Breaks(IEnumerable<(long From, long To)> periods)
    {
        (long Min, long Max)[] merged = IntSet.OfRanges(periods.Where(p => p.From < p.To).Select(p => (p.From, p.To - 1))).Ranges.ToArray();
        (_from, _to) = (Array.ConvertAll(merged, range => range.Min), Array.ConvertAll(merged, range => range.Max + 1));
    }

    /// <summary>The first time from a given one at which a task fits between the breaks.</summary>
    public long FirstGap(long start, long duration)
    {
        for (int k = FirstEndingAfter(start); k < _from.Length && _from[k] < start + duration; k++)
        {
            start = _to[k];
        }

        return start;
    }

    /// <summary>How long a task pauses that starts outside the breaks.</summary>
    public long Pause(long start, long work)
    {
        long pause = 0;
        for (int k = FirstEndingAfter(start); k < _from.Length && _from[k] < start + work + pause; k++)
        {
            pause += _to[k] - _from[k];
        }

        return pause;
    }

    private int FirstEndingAfter(long time) => Array.BinarySearch(_to, time) is var place && place < 0 ? ~place : place + 1;
}

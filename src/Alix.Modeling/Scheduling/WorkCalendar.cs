namespace Alix;

/// <summary>The times at which no work is done. It is immutable, and any number of tasks and models can share it.</summary>
public sealed class WorkCalendar
{
    /// <summary>Makes a calendar of breaks, each from a time up to, but not including, another. They may overlap and come in any order.</summary>
    /// <exception cref="InputException">A break ends before it begins, or lies beyond ±10^15.</exception>
    public WorkCalendar(IEnumerable<(long From, long To)> breaks)
    {
        (long Min, long Max)[] ranges = TimesOf(breaks, "break").Ranges.ToArray();
        From = Array.ConvertAll(ranges, range => range.Min);
        To = Array.ConvertAll(ranges, range => range.Max + 1);
        Breaks = [.. From.Zip(To)];
    }

    /// <summary>The breaks in order, with those that touch or overlap joined.</summary>
    public IReadOnlyList<(long From, long To)> Breaks { get; }

    internal long[] From { get; }

    internal long[] To { get; }

    /// <summary>Makes a calendar in which all the time outside some shifts is a break, as far as ±10^15.</summary>
    /// <exception cref="InputException">A shift ends before it begins, or lies beyond ±10^15.</exception>
    public static WorkCalendar OfShifts(IEnumerable<(long From, long To)> shifts)
    {
        IntSet closed = IntSet.Range(-Problem.DefaultBound, Problem.DefaultBound - 1).Except(TimesOf(shifts, "shift"));
        return new WorkCalendar(closed.Ranges.ToArray().Select(range => (range.Min, range.Max + 1)));
    }

    /// <summary>The length of the breaks that lie wholly within a window, which are all that a task in it can pause over.</summary>
    internal long RestWithin(long start, long end) => Breaks.Where(each => each.From >= start && each.To <= end).Sum(each => each.To - each.From);

    private static IntSet TimesOf(IEnumerable<(long From, long To)> periods, string noun) =>
        IntSet.OfRanges(periods.Select(period => Periods.Checked(period.From, period.To, noun)).Where(range => range.Min <= range.Max));
}

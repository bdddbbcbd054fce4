namespace Alix.LocalSearch.Schedules;

/// <summary>A reservoir: how far its level may rise and fall from the initial one, and the changes whose times are fixed.</summary>
internal sealed record Reservoir(long Headroom, long Stock, int Events, List<(long Time, long Amount)> Fixed);

/// <summary>What an activity adds to a reservoir, some time after its start.</summary>
internal readonly record struct Flow(int Reservoir, long Offset, long Amount, bool IsAfterPauses);

/// <summary>The level of a reservoir while a list is scheduled. A change takes room, or gives it, for ever.</summary>
internal sealed class Tank(Reservoir reservoir)
{
    private const long Forever = 1L << 61;

    private readonly Profile _above = ProfileOf(reservoir, reservoir.Headroom, 1);
    private readonly Profile _below = ProfileOf(reservoir, reservoir.Stock, -1);

    public void Clear()
    {
        _above.Clear();
        _below.Clear();
    }

    /// <summary>
    /// The first time from a given one after which a change keeps the level within bounds; the given one if there is none.
    /// </summary>
    public long FirstFit(long time, long amount) =>
        (amount > 0 ? _above : _below).FirstFit(time, Forever - time, Math.Abs(amount)) is < Forever and long fit ? fit : time;

    public void Change(long time, long amount)
    {
        _above.Take(time, Forever - time, amount);
        _below.Take(time, Forever - time, -amount);
    }

    private static Profile ProfileOf(Reservoir reservoir, long room, int sign)
    {
        var resource = new Resource(room, reservoir.Events + 1);
        resource.Fixed.AddRange(reservoir.Fixed.Select(change => (change.Time, Forever, sign * change.Amount)));
        return new Profile(resource);
    }
}

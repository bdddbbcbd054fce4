using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Schedules;

/// <summary>
/// Bounds that a search puts on the starts of some activities, so that a schedule keeps constraints which its moves do not
/// understand. They never change, so schedules share them.
/// </summary>
internal sealed class Fences
{
    private readonly (long Floor, long Cap)[] _bounds;

    private Fences((long, long)[] bounds) => _bounds = bounds;

    public static Fences None { get; } = new([]);

    private static (long, long) Open => (long.MinValue, long.MaxValue);

    public long Floor(int activity) => activity < _bounds.Length ? _bounds[activity].Floor : long.MinValue;

    public long Cap(int activity) => activity < _bounds.Length ? _bounds[activity].Cap : long.MaxValue;

    /// <summary>The same, with other bounds for one of so many activities.</summary>
    public Fences With(int count, int activity, long floor, long cap)
    {
        (long, long)[] bounds = _bounds.Length > 0 ? [.. _bounds] : [.. Enumerable.Repeat(Open, count)];
        bounds[activity] = (floor, cap);
        return new Fences(bounds);
    }

    public Fences WithoutOne(ref Dice dice)
    {
        int[] fenced = [.. Enumerable.Range(0, _bounds.Length).Where(activity => _bounds[activity] != Open)];
        return fenced.Length <= 1 ? None : With(_bounds.Length, fenced[dice.Below(fenced.Length)], long.MinValue, long.MaxValue);
    }
}

namespace Alix.Learning.Leading;

/// <summary>Gives a component that leads the search its turns, so that it gets a share of the counted work.</summary>
internal sealed class Turns
{
    // A turn lasts for this share of all work so far, if that is more than the shortest one.
    private const double LengthShare = 0.03;

    private readonly Workspace _workspace;
    private readonly Floor _floor;
    private readonly double _smallestShare;
    private readonly long _delay;
    private readonly long _shortest;
    private long _searchStart;
    private long _start;
    private long _next;

    public Turns(Workspace workspace, Settings settings)
    {
        (_workspace, _floor) = (workspace, workspace.Shared(_ => new Floor()));
        _smallestShare = settings.Number("share", 0.02, "its share of the work while it brings nothing", 0.001, 1);
        _delay = settings.Integer("after", 30_000_000, "the work of a search before its first turn", min: 0, max: 1L << 60);
        _shortest = settings.Integer("turn", 5_000_000, "the least work of a turn", min: 1, max: 1L << 50);
    }

    public bool IsOn => _floor.Holder == this;

    public bool IsDue => _floor.Holder is null && _workspace.Work >= _next;

    public bool IsOver => _workspace.Work >= _next;

    /// <summary>The work of the present turn.</summary>
    public long Spent => Math.Max(1, _workspace.Work - _start);

    /// <summary>The work of the whole search.</summary>
    public long Total => _workspace.Work - _searchStart;

    public void Reset() => (_floor.Holder, _searchStart, _next) = (null, _workspace.Work, _workspace.Work + _delay);

    public void Begin()
    {
        (_floor.Holder, _start) = (this, _workspace.Work);
        _next = _start + Math.Max(_shortest, (long)(LengthShare * Total));
    }

    /// <summary>Ends a turn, and puts the next one off for long enough to keep to a share.</summary>
    public void End(double share)
    {
        share = Math.Max(_smallestShare, share);
        _floor.Holder = null;
        _next = _workspace.Work + (long)(Spent * (1 - share) / share);
    }

    /// <summary>Says who has the turn, so that no other takes one in the middle of it.</summary>
    private sealed class Floor
    {
        public Turns? Holder { get; set; }
    }
}

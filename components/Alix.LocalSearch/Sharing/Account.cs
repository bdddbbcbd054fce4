namespace Alix.LocalSearch.Sharing;

/// <summary>
/// What one improver has spent and brought, and so its weight beside the tree search, which weighs 1. It keeps a large weight for
/// a few times as long as it took to find its last improvement, and then fades.
/// </summary>
internal sealed class Account(string name, Bid bid, double treeWork)
{
    private const double LeastWeight = 0.015;
    private const double PatienceForWork = 3;

    // What the tree did before the first turn is made up for, up to this much.
    private const long HeadStart = 40_000_000;

    private long _work;
    private long _workAtGain;

    public string Name => name;

    /// <summary>The work of the tree search at which its next turn is due.</summary>
    public double Due { get; private set; } = Math.Max(bid.Delay, treeWork - HeadStart);

    public bool WasRefused { get; set; }

    private double Weight
    {
        get
        {
            double hope = Math.Min(1, (bid.Patience + (PatienceForWork * _workAtGain)) / (_work - _workAtGain + 1.0));
            return Math.Max(LeastWeight, bid.Weight * Math.Pow(hope, 8));
        }
    }

    public void Book(long work)
    {
        _work += work;
        Due += work / Weight;
    }

    public void Postpone(double due) => Due = Math.Max(Due, due);

    /// <summary>It has improved on the best solution.</summary>
    public void Credit(double now)
    {
        _workAtGain = _work;
        Due = Math.Min(Due, now);
    }
}

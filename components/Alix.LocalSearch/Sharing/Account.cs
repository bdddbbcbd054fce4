namespace Alix.LocalSearch.Sharing;

/// <summary>
/// What one improver has spent and brought, and so its weight beside the tree search, which weighs 1. It keeps a large weight for
/// a few times as long as it took to find its last improvement, and then fades.
/// </summary>
internal sealed class Account(string name, Bid bid, double treeWork)
{
    private const double LeastWeight = 0.015;
    private const double PatienceForWork = 3, Steepness = 8;

    // Each solution that the tree finds instead, and each refusal, costs it half of its weight until its next solution.
    private const double LeastTrust = 1.0 / 32;

    // What the tree did before the first turn is made up for, up to this much.
    private const long HeadStart = 40_000_000;

    private long _work;
    private long _workAtGain;
    private long _confirmedWork;
    private double _trust = 1;

    public string Name => name;

    /// <summary>The work of the tree search at which its next turn is due.</summary>
    public double Due { get; private set; } = Math.Max(bid.Delay, treeWork - HeadStart);

    public bool WasRefused { get; set; }

    private double Weight
    {
        get
        {
            double hope = Math.Min(1, (bid.Patience + (PatienceForWork * _workAtGain)) / (_work - _workAtGain + 1.0));
            return Math.Max(LeastWeight, bid.Weight * _trust * Math.Pow(hope, Steepness));
        }
    }

    public void Book(long work)
    {
        _work += work;
        Due += work / Weight;
    }

    public void Postpone(double due) => Due = Math.Max(Due, due);

    /// <summary>It claims to have improved on the best solution.</summary>
    public void Credit(double now)
    {
        _workAtGain = _work;
        Due = Math.Min(Due, now);
    }

    /// <summary>Its proposal has led to a solution.</summary>
    public void Confirm() => (_confirmedWork, _workAtGain, _trust) = (_work, _work, 1);

    /// <summary>The tree search has improved on the best solution by itself.</summary>
    public void Outdone() => _trust = Math.Max(LeastTrust, _trust / 2);

    /// <summary>Its proposal has led to none. It pays for that search, and loses what it was credited with.</summary>
    public void Refuse(long work)
    {
        (WasRefused, _workAtGain) = (true, _confirmedWork);
        Outdone();
        Book(work);
    }
}

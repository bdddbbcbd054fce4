namespace Alix.Learning.Bounding;

/// <summary>Judges what share of the work a bounder deserves: the sooner it would close the gap at its recent pace, the more.</summary>
internal sealed class Pace
{
    // The share that it gets if it would close the gap in as much work again as the search has taken.
    private const double ShareAtPar = 0.15;

    private const double LargestShare = 0.8;

    // How much the earlier turns count, against the latest.
    private const double Memory = 0.3;

    private double _closedPerWork;

    /// <summary>Takes in a turn, and returns the share.</summary>
    public double Weigh(double gain, double gap, long spent, long total)
    {
        double closed = Math.Clamp(gain / Math.Max(1, gap), 0, 1);
        _closedPerWork = (Memory * _closedPerWork) + ((1 - Memory) * closed / spent);
        return Math.Min(LargestShare, ShareAtPar * _closedPerWork * total);
    }
}

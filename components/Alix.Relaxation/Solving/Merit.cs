namespace Alix.Relaxation.Solving;

/// <summary>
/// Judges what share of the work a relaxation deserves: by how much of the gap between bound and best solution it closes, and by
/// whether its runs improve the solution faster than the others do. Costs are in steps of the cost's variable.
/// </summary>
/// <param name="boundWithout">The bound on the cost before the relaxation was built.</param>
/// <param name="firstShare">The share until the programme has been solved once.</param>
internal sealed class Merit(double boundWithout, double firstShare)
{
    public const double SmallestShare = 0.02, TrialShare = 0.25;

    private const double LargestShare = 0.95, LargestShareForSolutions = 0.6, Overtaken = 2;

    private const double PromisingGain = 0.25, ShareWithoutGain = 0.05;

    // An improvement fades by the factor e while the search does this share of all its work again.
    private const double Memory = 0.25;

    private double _boundWith = double.NegativeInfinity;
    private bool _isSolved;
    private Yield _with;
    private Yield _without;
    private (double? Best, double Work) _latest;

    public bool IsSolved => _isSolved;

    /// <summary>Whether the relaxation has raised the bound, and so knows something of where good solutions lie.</summary>
    public bool HasGain => _boundWith > boundWithout + Relaxer.Tolerance;

    /// <summary>Whether it has closed enough of the gap to deserve one dive, however poor the solutions so far are.</summary>
    public bool IsPromising => HasGain && _boundWith - boundWithout > PromisingGain * (_latest.Best - boundWithout ?? 0);

    /// <summary>Takes the objective of a solve at the top, and the bound that the cost had before it.</summary>
    public void NoteBound(double objective, double known, bool isOptimal)
    {
        // The programme repeats a bound that another component has proved, and earns nothing by that.
        bool isOwn = objective > known + Relaxer.Tolerance || known <= Math.Ceiling(Math.Max(_boundWith, boundWithout));
        _boundWith = isOwn ? Math.Max(_boundWith, objective) : _boundWith;
        _isSolved |= isOptimal;
    }

    /// <summary>Takes the best cost and the work of all runs so far, at the end of a run.</summary>
    public void NoteRun(bool hadRelaxation, double? best, double work)
    {
        double spent = work - _latest.Work, kept = Math.Exp(-spent / (Memory * Math.Max(1, work)));
        _with.Fade(kept);
        _without.Fade(kept);
        ref Yield yield = ref hadRelaxation ? ref _with : ref _without;
        yield.Gain += _latest.Best - best ?? 0;
        yield.Work += spent;
        _latest = (best, work);
    }

    /// <summary>The share, for the cost's present bound at the top of the search.</summary>
    public double Share(double bound)
    {
        double gain = _boundWith - boundWithout;
        if (_latest.Best is not { } best)
        {
            return HasGain ? firstShare : Math.Min(firstShare, _isSolved ? SmallestShare : ShareWithoutGain);
        }

        double closed = gain > 0 ? gain / Math.Max(gain, best - boundWithout) : 0;
        if (!_isSolved)
        {
            return Math.Min(firstShare, Math.Max(ShareWithoutGain, closed));
        }

        // Where the search has got further by itself, the relaxation's bound is worth that much less.
        closed *= Math.Min(1, (best + 1 - bound) / Math.Max(1, best + 1 - Math.Ceiling(_boundWith)) * Overtaken);
        return Math.Clamp(Math.Max(closed * closed * closed, ShareForSolutions(best - bound)), SmallestShare, LargestShare);
    }

    // Against the runs without it stands a steady gain too, so that an old success does not count for ever.
    private double ShareForSolutions(double gap)
    {
        const double steadyGain = 0.01;
        double with = _with.Rate, steady = steadyGain * Math.Max(1, gap) / Math.Max(1, _with.Work + _without.Work);
        return LargestShareForSolutions * with / (with + _without.Rate + steady);
    }

    private struct Yield
    {
        public double Gain;
        public double Work;

        public readonly double Rate => Gain / Math.Max(1, Work);

        public void Fade(double kept) => (Gain, Work) = (Gain * kept, Work * kept);
    }
}

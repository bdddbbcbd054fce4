namespace Alix.Learning.Search;

/// <summary>A fast and a slow average of the levels that nogoods span (Audemard and Simon, 2012; Biere and Fröhlich, 2015).</summary>
internal sealed class QualityTrend(Settings settings, long shortestRun)
{
    private const double FastWindow = 32, SlowWindow = 8192;

    private readonly double _margin = settings.Number("margin", 1.15, "how much worse the recent nogoods must be", 1, 10);
    private readonly long _shortestRun = settings.Integer("shortest", shortestRun, "the fewest nogoods between two restarts", min: 1);
    private double _fast;
    private double _slow;
    private long _seen;
    private long _sinceRestart;

    public void Reset() => (_seen, _sinceRestart) = (0, 0);

    /// <summary>Takes in a nogood. Returns whether to restart, because the recent ones are worse than usual.</summary>
    public bool Weigh(in Nogood nogood)
    {
        _seen++;
        _fast += (nogood.Quality - _fast) / Math.Min(_seen, FastWindow);
        _slow += (nogood.Quality - _slow) / Math.Min(_seen, SlowWindow);
        bool isDue = ++_sinceRestart >= _shortestRun && _fast > _margin * _slow;
        _sinceRestart = isDue ? 0 : _sinceRestart;
        return isDue;
    }
}

namespace Alix.Learning.Search;

/// <summary>Restarts when recent nogoods are worse than usual.</summary>
internal sealed class QualityRestarts : Component
{
    private readonly OutputSlot<Signal> _restart;
    private readonly QualityTrend _trend;

    public QualityRestarts(ComponentContext context)
        : base(context, "restarts")
    {
        _trend = new QualityTrend(context.Settings, shortestRun: 50);
        _restart = Output<Signal>("restart", "it is time to restart").NeedsTo("enumerator.restart");
        Input("learned", "weighs a nogood").Takes<Nogood>(Weigh).NeedsFrom("learner.learned");
    }

    public override void Begin(Goal goal) => _trend.Reset();

    private bool Weigh(in Nogood nogood)
    {
        if (_trend.Weigh(in nogood))
        {
            _restart.Send(default);
        }

        return true;
    }
}

namespace Alix.Learning.Search;

/// <summary>
/// Takes turns between two modes (Oh, 2015). The focused one suits proofs: it has a brancher start again whenever nogoods get worse.
/// The stable one suits solutions: it leaves the path alone, and lets a listener turn the decisions. Both go on within the runs.
/// </summary>
internal sealed class Modes : Component
{
    private readonly QualityTrend _trend;
    private readonly OutputSlot<Lead> _focused;
    private readonly OutputSlot<Choice> _stable;
    private readonly long _firstLength;
    private long _turn;
    private long _left;
    private bool _isRestartDue;

    public Modes(ComponentContext context)
        : base(context, "leader")
    {
        _trend = new QualityTrend(context.Settings, shortestRun: 5);
        _firstLength = context.Settings.Integer("failures", 2000, "the failures of the first turn; later ones grow by as many", 1, 1L << 40);
        _focused = Output<Lead>("focused", "in the focused mode, offers the lead when it is time to start again");
        _stable = Output<Choice>("stable", "in the stable mode, a proposed decision; a listener may turn it round");
        Input("learned", "weighs a nogood").Takes<Nogood>(Weigh).Passive().NeedsFrom("learner.learned");
        Input("lead", "passes the lead on, when it is time to start again").Takes<Lead>(Lead).Triggers(_focused);
        Input("orient", "passes a proposed decision on, in the stable mode").Takes((in Choice choice) => !IsStable || _stable.Send(in choice))
            .Triggers(_stable);
    }

    private bool IsStable => _turn % 2 == 1;

    public override void Begin(Goal goal)
    {
        _trend.Reset();
        (_turn, _left, _isRestartDue) = (0, _firstLength, false);
    }

    private bool Weigh(in Nogood nogood)
    {
        _isRestartDue |= !IsStable && _trend.Weigh(in nogood);
        if (--_left == 0)
        {
            _turn++;
            _left = _firstLength * (1 + (_turn / 2));
        }

        return true;
    }

    private bool Lead(in Lead lead)
    {
        bool isDue = _isRestartDue;
        _isRestartDue = false;
        return !isDue || _focused.Send(in lead);
    }
}

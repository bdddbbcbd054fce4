namespace Alix.Enumerators.Branching;

/// <summary>
/// Passes requests for a decision on to another brancher in some runs, and leaves them to the model's own search in the
/// others. The model has the first turn, whoever finds a solution keeps the turn, and whoever learns the better nogoods gets
/// the larger share.
/// </summary>
internal sealed class Alternation : Component
{
    private const double Window = 1000, SmallestShare = 0.08, LargestShare = 0.75;

    private readonly OutputSlot<Choice> _free;
    private readonly double _modelShare;
    private bool _modelHasSearch;
    private bool _isModelsTurn;
    private Side _model;
    private Side _other;
    private double _owedToModel;
    private long _turnStart;
    private long _solutions;
    private long _ownNode;

    public Alternation(ComponentContext context)
        : base(context, "brancher")
    {
        _modelShare = context.Settings.Number("model-share", 0.35, "the model's share of all failures, where both learn equally well", 0, 1);
        _free = Output<Choice>("free", "asks for a decision, when it is not the model's turn").NeedsTo("*");
        Input("choose", "asks for a decision").Takes<Choice>(Choose).LeadsTo(_free).Triggers(_free);
        Input("restarted", "a run is over").Takes<Signal>(NextTurn).NeedsFrom("enumerator.restarted");
        InputSlot learned = Input("learned", "credits a nogood to the side whose turn it is").Takes<Nogood>(Credit).Passive();
        if (context.Settings.Flag("adapts", true, "whether the share follows the nogoods; turn it off in a wiring without learning"))
        {
            learned.NeedsFrom("learner.learned");
        }
    }

    private double Share
    {
        get
        {
            if (_model.Count == 0 || _other.Count == 0 || _modelShare is 0 or 1)
            {
                return _modelShare;
            }

            double model = _modelShare * _model.Worth * _model.Worth, other = (1 - _modelShare) * _other.Worth * _other.Worth;
            return Math.Clamp(model / (model + other), SmallestShare, LargestShare);
        }
    }

    public override void Begin(Goal goal)
    {
        _isModelsTurn = _modelHasSearch = goal.Phases.Count > 0;
        (_model, _other, _owedToModel) = (default, default, 0);
        (_turnStart, _solutions) = (Workspace.Statistics.Failures, Workspace.Statistics.Solutions);
    }

    private bool Choose(in Choice choice)
    {
        _ownNode = Workspace.Statistics.Nodes + 1;
        return _isModelsTurn || _free.Send(in choice);
    }

    private bool Credit(in Nogood nogood)
    {
        // What is learnt while another component makes the decisions says nothing of either side.
        if (Workspace.Statistics.Nodes != _ownNode)
        {
            return true;
        }

        ref Side side = ref _isModelsTurn ? ref _model : ref _other;
        double worth = 1.0 / Math.Max(1, nogood.Quality);
        side.Worth += ((worth * worth) - side.Worth) / Math.Min(++side.Count, Window);
        return true;
    }

    private bool NextTurn(in Signal signal)
    {
        Statistics statistics = Workspace.Statistics;
        _owedToModel += (statistics.Failures - _turnStart) * (_isModelsTurn ? Share - 1 : Share);
        _turnStart = statistics.Failures;
        if (_solutions == statistics.Solutions)
        {
            _isModelsTurn = _modelHasSearch && _owedToModel > 0;
        }

        _solutions = statistics.Solutions;
        return true;
    }

    private struct Side
    {
        public long Count;

        /// <summary>A moving average over its nogoods, which is higher the fewer levels they span.</summary>
        public double Worth;
    }
}

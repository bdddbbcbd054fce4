using Alix.Relaxation.Proofs;

namespace Alix.Relaxation.Solving;

/// <summary>
/// The slots of the linear relaxation. It only lists the constraints until the search has worked long enough to pay for building
/// it; from then on it has some of the runs between restarts, and bounds the cost at each of their nodes.
/// </summary>
internal sealed class RelaxationComponent : Component
{
    // What building costs at least, and for each term of a constraint; see Turns.
    private const long BaseBuildWork = 5_000_000, BuildWorkPerTerm = 200;

    // What the first dive may cost, if the bound is promising.
    private const double FirstDiveWork = 1e8;

    // It is built anew once the root has fixed this share of its columns, and it has worked so many times what building cost.
    private const double FixedShareToRebuild = 0.2, WorkToRebuild = 3;

    private readonly Store _store;
    private readonly PostedModel _model;
    private readonly BestSolution _best;
    private readonly OutputSlot<Relaxed> _separate;
    private readonly OutputSlot<Relaxed> _select;
    private readonly OutputSlot<Relaxed> _solved;
    private readonly OutputSlot<Relaxed> _turn;
    private readonly OutputSlot<RelaxedChoice> _confine;
    private readonly OutputSlot<RelaxedChoice> _branch;
    private readonly OutputSlot<Nogood> _bounded;
    private readonly bool _isForced;
    private readonly Turns _turns;
    private PathMark? _mark;
    private Deductions? _deductions;
    private IntView? _cost;
    private IReadOnlyList<Atom> _assumptions = [];
    private long _sharedBound;
    private bool _isAlwaysOn;
    private bool _isAnnounced;
    private bool _isLeading;
    private bool _isToBuild;
    private long? _buildWork;
    private double _firstShare;
    private Merit? _merit;
    private Parts? _parts;

    public RelaxationComponent(ComponentContext context)
        : base(context, "relaxation")
    {
        _store = Workspace.Store;
        _turns = new Turns(Workspace);
        _isForced = context.Settings.Flag("always", false, "solve at every node, whatever that brings, and without an objective too");
        string skipped = context.Settings.Text("skip", "", "kinds of constraint that give no rows, separated by |");
        string[] kinds = skipped.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (Array.Find(kinds, kind => Workspace.Catalogue.FindConstraint(kind) is null) is { } unknown)
        {
            string hint = Spelling.Hint(unknown, Workspace.Catalogue.Constraints.Select(type => type.Kind));
            throw new InputException($"'skip' names no kind of constraint with '{unknown}'{hint}");
        }

        (_model, _best) = (new PostedModel(Workspace, kinds), new BestSolution(_store));
        _separate = Output<Relaxed>("separate", "asks for new cuts against a fractional solution");
        _select = Output<Relaxed>("select", "asks for the best of the known cuts against a fractional solution");
        _solved = Output<Relaxed>("solved", "the programme has been solved");
        _turn = Output<Relaxed>("turn", "a run with the relaxation has begun, and is about to make its first decision");
        _confine = Output<RelaxedChoice>("confine", "asks for a decision that needs no new solution");
        _branch = Output<RelaxedChoice>("branch", "asks for a decision on a fractional solution");
        _bounded = Output<Nogood>("bounded", "the bound on the cost has risen; the nogood says so");
        Input("posted", "a constraint is being added").Takes<Posting>(Note).Passive().NeedsFrom("constraints.posted");
        Input("narrow", "solves the programme, and narrows by what that proves").Takes<Signal>(Narrow);
        Input("choose", "asks for a decision").Takes<Choice>(Choose).LeadsTo(_confine, _branch);
        Input("restarted", "a run is over").Takes<Signal>(NextRun);
        Input("solution", "the store holds a better solution").Takes<SolutionFound>(Remember);
        Input("adopt", "another solver has a better solution").Takes<SharedSolution>(Adopt);
        Input("orient", "in runs without the relaxation, may turn a proposed decision towards its solution").Takes<Choice>(Orient);
        Input("add", "adds a cut to the programme").Takes<Cut>(Add);
    }

    private long Work => _parts?.Relaxer.Work ?? 0;

    private double? BestInSteps => _cost is { IsConstant: false } cost ? (_best.Cost - (double)cost.Offset) / Math.Abs(cost.Scale) : null;

    public override void Start() => (_mark, _deductions) = (new PathMark(_store), new Deductions(_store, Name));

    public override void Begin(Goal goal)
    {
        (_cost, _assumptions, _sharedBound) = (goal.Cost, goal.Assumptions, long.MinValue);
        (_parts, _merit, _buildWork) = (null, null, null);
        _isAnnounced = _isLeading = false;
        _isAlwaysOn = (_isForced || _model.HasRealRows()) && !_store.History.IsRootRevisable;
        _isToBuild = _isAlwaysOn || (goal.Cost is { IsConstant: false } && !_store.History.IsRootRevisable);
        _best.Forget();
        _mark?.Rewind();
        _turns.Begin();
        _turns.Share = _isAlwaysOn ? 1 : 0;
        _turns.BeginRun(0);
    }

    private bool Note(in Posting posting)
    {
        _model.Add(posting.Constraint);
        return true;
    }

    private bool NextRun(in Signal signal)
    {
        if (_parts is null && !_isAlwaysOn && !(_isToBuild && IsWorthBuilding()))
        {
            return true;
        }

        if (!_isAlwaysOn)
        {
            _merit?.NoteRun(_isAnnounced, BestInSteps, _turns.SearchWork + Work);
            _turns.Share = _merit?.Share(_store.Min(_parts!.Relaxer.Model.Cost)) ?? _firstShare;
        }

        ShareBound();
        _turns.BeginRun(Work);
        _isAnnounced = _isLeading = false;
        _parts?.IsTurnNew = true;
        return true;
    }

    // The bound may rest on the need to beat a solution, but a cost below the bound would beat that too.
    private void ShareBound()
    {
        if (_bounded.HasListeners && _parts is not null && _cost is { } cost && Workspace.Statistics.CostBound is { } bound
            && bound > _sharedBound)
        {
            _sharedBound = bound;
            _bounded.Send(new Nogood((Atom[])[cost < bound, .. _assumptions], Quality: 1));
        }
    }

    private bool IsWorthBuilding()
    {
        if (_buildWork is null && _turns.SearchWork >= BaseBuildWork)
        {
            _buildWork = BaseBuildWork + (BuildWorkPerTerm * _model.CountTerms());
            _firstShare = _model.IsSum(_cost!.Value) ? Merit.TrialShare : Merit.SmallestShare;
        }

        return _turns.SearchWork * _firstShare >= _buildWork * Merit.TrialShare;
    }

    private bool Narrow(in Signal signal) => !_turns.IsOn || NarrowInTurn();

    private bool NarrowInTurn()
    {
        if (!_turns.GoesOn(Work) || !(_turns.IsAtTop || _isLeading || _isAlwaysOn) || (IsOutdated() ? Build() : _parts) is not { } parts)
        {
            return true;
        }

        Relaxer relaxer = parts.Relaxer;
        if (parts.IsTurnNew)
        {
            relaxer.BeginTurn();
        }

        long known = _store.Min(relaxer.Model.Cost);
        bool holds = parts.Tightener.Run();
        if (_turns.IsAtTop)
        {
            NoteBound(parts, known);
        }

        if (holds && _turns.IsUndecided && _cost is { } cost)
        {
            Statistics statistics = Workspace.Statistics;
            statistics.CostBound = Math.Max(statistics.CostBound ?? long.MinValue, _store.Min(cost));
        }

        parts.IsTurnNew = false;
        return holds;
    }

    private void NoteBound(Parts parts, long known)
    {
        bool wasSolved = _merit!.IsSolved;
        _merit.NoteBound(Math.Max(parts.Relaxer.Objective, parts.Relaxer.BoundAtTop), known, parts.Tightener.HasSolvedTop);
        if (!wasSolved && _merit.IsSolved && !_isAlwaysOn)
        {
            _turns.Lend(_merit.IsPromising && _firstShare == Merit.TrialShare ? FirstDiveWork : 0);
            _turns.Share = _merit.HasGain ? _turns.Share : Merit.SmallestShare;
        }
    }

    private bool IsOutdated() => _parts is not { Relaxer: var relaxer } || (_store.History.Level == 0 && _parts.IsTurnNew
        && relaxer.Bounds.FixedCount > FixedShareToRebuild * relaxer.ColumnCount
        && Work - _parts.WorkAtStart > WorkToRebuild * BuildWorkPerTerm * relaxer.Model.TermCount);

    private Parts? Build()
    {
        if (_model.Linearise(_cost) is not { } model)
        {
            return null;
        }

        var relaxer = new Relaxer(Workspace, model, _mark!, _deductions!, _turns);
        relaxer.Charge(BuildWorkPerTerm * model.TermCount);
        relaxer.Remember(_best.Values);
        if (_parts is not null)
        {
            _mark!.Rewind();
            _parts.Relaxer.Bounds.ReadRoot();
            relaxer.Succeed(_parts.Relaxer);
        }

        if (_merit is null)
        {
            _merit = new Merit(_store.Min(model.Cost), _firstShare);
            _merit.NoteRun(hadRelaxation: false, BestInSteps, _turns.SearchWork);
        }

        return _parts = new Parts(relaxer, new Tightener(relaxer, _separate, _select, _solved), new Follower(relaxer), relaxer.Work);
    }

    private bool Choose(in Choice choice) => !_turns.IsOn || _parts is null || ChooseInTurn(_parts, choice);

    private bool ChooseInTurn(Parts parts, Choice choice)
    {
        if (!_isAnnounced)
        {
            _isAnnounced = true;
            parts.Relaxer.Solve();
            _turn.Send(new Relaxed(parts.Relaxer));
        }

        var request = new RelaxedChoice(parts.Relaxer, choice);
        if (!_confine.Send(in request))
        {
            _isLeading = false;
            return false;
        }

        _isLeading = true;
        return !parts.Relaxer.Solve()
            || (parts.Relaxer.Fractional.IsEmpty ? parts.Follower.Next(_store) is not { } next || choice.Decide(next) : _branch.Send(in request));
    }

    // A relaxation with a weak bound has only every other run.
    private bool Orient(in Choice choice)
    {
        bool acts = _merit is { HasGain: true } && (_merit.IsPromising || Workspace.Statistics.Restarts % 2 == 0);
        return !acts || _parts?.Relaxer.Leaning(choice.Decision) is not { } holds || choice.Decide(holds ? choice.Decision : !choice.Decision);
    }

    private bool Remember(in SolutionFound solution)
    {
        if (_isToBuild && solution.Cost is { } cost)
        {
            _best.Take(cost);
            _parts?.Relaxer.Remember(_best.Values);
        }

        return true;
    }

    private bool Adopt(in SharedSolution solution)
    {
        if (_isToBuild)
        {
            _best.Adopt(in solution);
            _parts?.Relaxer.Remember(_best.Values);
        }

        return true;
    }

    private bool Add(in Cut cut)
    {
        if (cut.Relaxation == _parts?.Relaxer)
        {
            _parts.Relaxer.AddCut(cut.Row);
        }

        return true;
    }

    private sealed record Parts(Relaxer Relaxer, Tightener Tightener, Follower Follower, long WorkAtStart)
    {
        public bool IsTurnNew { get; set; } = true;
    }
}

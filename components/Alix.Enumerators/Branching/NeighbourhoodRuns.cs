namespace Alix.Enumerators.Branching;

/// <summary>
/// Large-neighbourhood search (Shaw, 1998). In some runs it first gives most of the search variables their values from the
/// best solution. These are ordinary decisions, so what is learnt under them stays true and the search stays complete.
/// </summary>
internal abstract class NeighbourhoodRuns : Component
{
    private const int TriesAfterSuccess = 4, FailuresOfLayingOut = 10;

    private readonly Store _store;
    private readonly TrailedValue _next;
    private readonly double _share;
    private readonly long _patience;
    private Run? _run;
    private long? _bestCost;
    private long _spent;
    private long _firstFailure;

    protected NeighbourhoodRuns(ComponentContext context, double share)
        : base(context, "brancher")
    {
        _store = Workspace.Store;
        Best = new Incumbent(_store);
        _next = new TrailedValue(_store);
        _share = context.Settings.Number("share", share, "the share of all failures to spend while neighbourhoods bring nothing", 0, 1);
        _patience = context.Settings.Integer("failures", 100, "the failures after which a neighbourhood is given up", min: 1);
        Restart = Output<Signal>("restart", "the neighbourhood is done with").NeedsTo("enumerator.restart");
        Input("choose", "asks for a decision").Takes<Choice>(Choose);
        Input("solution", "the store holds a better solution").Takes<SolutionFound>(Remember).NeedsFrom("enumerator.solution");
        Input("adopt", "another solver has a better solution").Takes<SharedSolution>(Best.Adopt);
        Input("restarted", "a run is over").Takes<Signal>(NextRun).NeedsFrom("enumerator.restarted");
    }

    protected Incumbent Best { get; }

    protected OutputSlot<Signal> Restart { get; }

    /// <summary>The variables that may be kept or freed.</summary>
    protected int[] Variables { get; private set; } = [];

    protected Random Random { get; private set; } = new(0);

    /// <summary>Whether its share of the failures would pay for a whole run.</summary>
    protected bool IsOwedRun => Best.Exists && _spent + _patience < _share * (Failures - _firstFailure);

    private long Failures => Workspace.Statistics.Failures;

    public override void Begin(Goal goal)
    {
        Variables = goal.Cost is null ? [] : VariablesOf(goal);
        Random = new Random(goal.Seed);
        (_run, _bestCost, _spent, _firstFailure) = (null, null, 0, Failures);
        Best.Forget();
    }

    protected abstract int[] VariablesOf(Goal goal);

    /// <summary>The variables that keep their values in the next run.</summary>
    protected abstract IReadOnlyList<int> Pick();

    /// <summary>Called when the run on the last pick is over.</summary>
    protected virtual void Ended(double gain, long work, bool isExhausted)
    {
    }

    /// <summary>Called at a request for a decision in a run that is not its own.</summary>
    protected virtual void Wait()
    {
    }

    private bool Remember(in SolutionFound solution)
    {
        if (Variables.Length > 0)
        {
            Best.Take();
        }

        if (_run is { Kept: not null } run)
        {
            // Success pays for a few more tries. Credit does not pile up, or it would be spent after the last improvement.
            _spent = (long)(_share * (Failures - _firstFailure)) - (TriesAfterSuccess * _patience);
            Ended(Math.Max(1, (double?)_bestCost - solution.Cost ?? 1), Workspace.Work - run.FirstWork, isExhausted: false);
        }

        (_run, _bestCost) = (null, solution.Cost);
        return true;
    }

    private bool NextRun(in Signal signal)
    {
        if (_run is { Kept: not null } last)
        {
            _spent += Failures - last.FirstFailure + FailuresOfLayingOut;
            Ended(0, Workspace.Work - last.FirstWork, last.IsRefuted);
        }

        _run = Variables.Length > 0 && Best.Exists && _spent < _share * (Failures - _firstFailure)
            ? new Run(Failures, Workspace.Work)
            : null;
        return true;
    }

    private bool Choose(in Choice choice)
    {
        if (_run is not { } run)
        {
            Wait();
            return true;
        }

        // A brancher that is asked earlier may keep a whole run to itself.
        if (run.Kept is null)
        {
            run.Kept = Pick();
            _next.Value = 0;
        }

        // Back among its own decisions after a failure: the neighbourhood as picked holds nothing better.
        run.IsRefuted |= run.IsLaidOut && _next.Value < run.Kept.Count;
        if (Failures - run.FirstFailure >= _patience || run.IsRefuted)
        {
            Restart.Send(default);
        }

        for (; _next.Value < run.Kept.Count; _next.Value++)
        {
            int variable = run.Kept[(int)_next.Value];
            if (Best.Has(variable) && IntView.Of(variable).Is(Best[variable]) is var same && _store.IsOpen(same))
            {
                return choice.Decide(same);
            }
        }

        run.IsRefuted |= !run.IsLaidOut && Failures > run.FirstFailure;
        run.IsLaidOut = true;
        return true;
    }

    private sealed class Run(long firstFailure, long firstWork)
    {
        public long FirstFailure => firstFailure;

        public long FirstWork => firstWork;

        public IReadOnlyList<int>? Kept { get; set; }

        public bool IsLaidOut { get; set; }

        public bool IsRefuted { get; set; }
    }
}

using Alix.Learning.Leading;

namespace Alix.Learning.Bounding;

/// <summary>
/// A component that leads the search in some turns, to raise the bound on the objective by a sequence of trials. It concludes
/// nothing itself: each bound comes from the nogoods that the trials leave behind.
/// </summary>
internal abstract class Bounder : Component
{
    private const long FailuresBetweenRestarts = 100;

    private readonly Statistics _statistics;
    private readonly Turns _turns;
    private readonly TrailedValue _laid;
    private readonly OutputSlot<Retreat> _retreat;
    private readonly OutputSlot<Choice> _free;
    private IntView? _cost;
    private IEnumerator<Trial>? _plan;
    private Trial? _trial;
    private CoreTracer? _tracer;
    private Pace _pace = new();
    private double _distanceAtStart;
    private long _countedFailures;
    private long _restartAt;

    protected Bounder(ComponentContext context)
        : base(context, "leader")
    {
        (Store, _statistics) = (Workspace.Store, Workspace.Statistics);
        _turns = new Turns(Workspace, context.Settings);
        _laid = new TrailedValue(Store);
        Patience = context.Settings.Integer("failures", 200, "the failures after which a trial is first given up", min: 1);
        _retreat = Output<Retreat>("retreat", "a trial or a turn is over").NeedsTo("enumerator.retreat");
        _free = Output<Choice>("free", "asks for a decision, once the assumptions are made");
        Input("lead", "takes the lead, in its turns").Takes<Lead>(Lead).Triggers(_retreat, _free);
        Input("solution", "the store holds a better solution").Takes<SolutionFound>(Solved).NeedsFrom("enumerator.solution");
    }

    protected Store Store { get; }

    protected long Patience { get; }

    /// <summary>At the top: what is left for it to close between bound and best solution, in any unit.</summary>
    protected abstract double Gap { get; }

    /// <summary>At the top: a number in the same unit, which falls by as much as it brings the end of the search nearer.</summary>
    protected abstract double Distance { get; }

    public override void Begin(Goal goal)
    {
        _cost = goal.Cost is { IsConstant: false } cost && !Store.IsReal(cost.Variable) && !Store.History.KeepsRoot ? cost : null;
        (_plan, _trial, _pace) = (null, null, new Pace());
        _turns.Reset();
    }

    /// <summary>Called at the top before the first turn. Returns false if there is nothing for it to do in this search.</summary>
    protected abstract bool Prepare(IntView cost);

    /// <summary>The trials, without end. It goes on at the top, once a trial has its verdict.</summary>
    protected abstract IEnumerable<Trial> Plan();

    private bool Solved(in SolutionFound solution)
    {
        if (_turns.IsOn && _trial is { Verdict: Verdict.Pending })
        {
            _trial.Verdict = Verdict.Solved;
        }

        return true;
    }

    private bool Lead(in Lead lead)
    {
        if (_cost is not { } cost)
        {
            return true;
        }

        bool isAtTop = Store.History.Level == lead.Top;
        if (!_turns.IsOn && !(isAtTop && _turns.IsDue && TryBeginTurn(cost)))
        {
            return true;
        }

        _trial?.Failures += _statistics.Failures - _countedFailures;
        _countedFailures = _statistics.Failures;
        if (isAtTop)
        {
            return LeadAtTop(in lead);
        }

        return _turns.IsOver || _trial!.Verdict != Verdict.Pending ? GoBackTo(lead.Top) : Pursue(_trial, in lead);
    }

    private bool TryBeginTurn(IntView cost)
    {
        if (_plan is null && !Prepare(cost))
        {
            _cost = null;
            return false;
        }

        _plan ??= Plan().GetEnumerator();
        _countedFailures = _statistics.Failures;
        _distanceAtStart = Distance;
        _turns.Begin();
        return true;
    }

    private bool LeadAtTop(in Lead lead)
    {
        if (_trial is not { Verdict: Verdict.Pending })
        {
            _plan!.MoveNext();
            _trial = _plan.Current;
        }

        if (_turns.IsOver)
        {
            _turns.End(_pace.Weigh(_distanceAtStart - Distance, Gap, _turns.Spent, _turns.Total));
            return true;
        }

        (_laid.Value, _restartAt) = (0, _statistics.Failures + FailuresBetweenRestarts);
        return Pursue(_trial, in lead);
    }

    private bool Pursue(Trial trial, in Lead lead)
    {
        if (trial.IsVisitToRoot)
        {
            trial.Verdict = Verdict.GivenUp;
            return GoBackTo(0);
        }

        Atom[] assumptions = trial.Assumptions;
        int next = (int)_laid.Value;
        while (next < assumptions.Length && Store.IsTrue(assumptions[next]))
        {
            next++;
        }

        _laid.Value = next;
        bool isLaid = next == assumptions.Length;
        if (!isLaid && Store.IsFalse(assumptions[next]))
        {
            trial.Core = CoreOf(assumptions, assumptions[next], lead.Top);
            trial.Verdict = Verdict.Refuted;
            return GoBackTo(lead.Top);
        }

        if (!isLaid)
        {
            return lead.Choice.Decide(assumptions[next]);
        }

        if (trial.Failures >= trial.Patience)
        {
            trial.Verdict = Verdict.GivenUp;
            return GoBackTo(lead.Top);
        }

        return _statistics.Failures >= _restartAt ? GoBackTo(lead.Top) : _free.Send(lead.Choice);
    }

    // A decision that another component has put in between is left out. That can only make the core useless.
    private Atom[] CoreOf(Atom[] assumptions, Atom refuted, int top)
    {
        IEnumerable<Atom> decisions = (_tracer ??= new CoreTracer(Workspace)).Trace(!refuted, top).Select(fact => Store.History[fact.Position].Fact);
        return [refuted, .. decisions.Intersect(assumptions)];
    }

    private bool GoBackTo(int level)
    {
        _retreat.Send(new Retreat(level));
        return false;
    }
}

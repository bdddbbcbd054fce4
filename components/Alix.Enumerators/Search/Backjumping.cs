namespace Alix.Enumerators.Search;

/// <summary>
/// Conflict-driven search. It never asserts the other branch itself: a learnt nogood does. Every nogood follows from the
/// constraints alone, or names the premise that it needs, so all of them serve later searches too.
/// </summary>
internal sealed class Backjumping : TreeSearch
{
    private readonly OutputSlot<Nogood> _blocked;
    private readonly Leaders _leaders;
    private readonly OutputSlot<Signal> _settled;
    private readonly ProposalDesk _proposals;
    private readonly List<Atom> _blocking = [];
    private Atom _guard;
    private int? _target;

    public Backjumping(ComponentContext context)
        : base(context)
    {
        Input("backjump", "where to go back to after a dead end").Takes<Backjump>(Aim).NeedsFrom("learner.backjump");
        _blocked = Output<Nogood>("blocked", "a solution must not be found again").NeedsTo("nogoods.add");
        _leaders = new Leaders(Output<Lead>("lead", "offers the lead of the search, ahead of restarts, hints and branchers"));
        Input("retreat", "whoever has the lead goes back to a level").Takes<Retreat>(_leaders.Note);
        _settled = Output<Signal>("settled", "the search is at a fixpoint and has no proposal to follow, so others may work");
        _proposals = new ProposalDesk(
            Workspace.Statistics,
            Output<Signal>("refused", "a proposal has led to no solution"),
            context.Settings.Integer("proposal-failures", 100, "the failures after which a proposal is given up", min: 1));
        Input("propose", "asks for a solution that agrees with some atoms").Takes<Proposal>(_proposals.Receive);
    }

    protected override Atom FirstPremise => Goal.IsLast ? Atom.True : Improvement == Atom.True ? _guard : Improvement;

    public override void Reset()
    {
        _proposals.Clear();
        base.Reset();
        if (_guard != Atom.True)
        {
            // This lets go of the nogoods that blocked the last search's solutions.
            Tell(!_guard, Cause.Search);
            _guard = Atom.True;
        }
    }

    public override void Begin(Goal goal)
    {
        Reset();
        _guard = goal.IsLast ? Atom.True : Store.Declare(VariableInfo.Boolean("(search)", isAuxiliary: true)) >= 1;
        base.Begin(goal);
    }

    protected override bool LeaveDeadEnd()
    {
        int target = Level == 0 ? -1 : _target ?? throw new ComponentException(Name, "no learner answered a failure");
        _target = null;
        if (target < 0)
        {
            GoBackTo(0);
            Tell(Atom.False, Cause.Search);
            return false;
        }

        Workspace.Statistics.Backjumps += target < Level - 1 ? 1 : 0;
        GoBackTo(target);
        if (IsRootAsked)
        {
            VisitRoot(isRestart: IsBoundNew);
        }

        return true;
    }

    protected override bool LeaveSolution()
    {
        _proposals.Completed();
        if (Goal.Cost is null)
        {
            return BlockSolution();
        }

        VisitRoot(isRestart: true);
        return true;
    }

    protected override bool TryRestart()
    {
        if (_proposals.IsBusy)
        {
            return false;
        }

        GoBackTo(PremiseLevel);
        return true;
    }

    protected override bool TryOwnStep()
    {
        if (_proposals.IsBusy)
        {
            return false;
        }

        if (!_proposals.HasWaiting)
        {
            return TryFollowLeader() || (_settled.Send(default) && _proposals.HasWaiting);
        }

        if (Level > PremiseLevel)
        {
            // A nogood may narrow up there, so the proposal waits for one more fixpoint.
            GoBackTo(PremiseLevel);
        }
        else
        {
            Lay(_proposals.Open(Level));
        }

        return true;
    }

    private bool TryFollowLeader()
    {
        if (!_leaders.Ask(PremiseLevel, out Atom decision, out int? level))
        {
            return false;
        }

        if (level is { } target)
        {
            GoBackTo(target);
            return true;
        }

        if (!Store.IsOpen(decision))
        {
            throw new ComponentException(Name, $"a leader chose {Store.Describe(decision)}, which is already settled");
        }

        Workspace.Statistics.Nodes++;
        Branch(decision);
        return true;
    }

    private void Lay(IReadOnlyList<Atom> atoms)
    {
        Workspace.Statistics.Nodes++;
        Workspace.Budget.Charge(Budget.WorkOfLookup * (long)atoms.Count);
        for (int i = 0; i < atoms.Count && !Store.IsFailed; i++)
        {
            if (Store.IsFalse(atoms[i]))
            {
                GoBackTo(PremiseLevel);
                return;
            }

            if (!Store.IsTrue(atoms[i]))
            {
                Tell(atoms[i], Cause.Decision);
            }
        }

        _proposals.LaidUpTo(Level);
    }

    private void GoBackTo(int level) => BacktrackTo(_proposals.Landing(level));

    private void VisitRoot(bool isRestart)
    {
        GoBackTo(0);
        IsRootAsked = IsBoundNew = false;
        Tell(Goal.IsLast ? Improvement : Atom.True, Cause.Search);
        if (isRestart)
        {
            AnnounceRestart();
        }
    }

    private bool Aim(in Backjump backjump)
    {
        _target = backjump.Level;
        return true;
    }

    // The decisions make the shorter nogood, but only those on the projection say the same as its values.
    private bool BlockSolution()
    {
        int level = Projection.FixedAtLevel();
        if (level <= PremiseLevel)
        {
            return false;
        }

        _blocking.Clear();
        for (int each = PremiseLevel + 1; each <= level; each++)
        {
            _blocking.Add(DecisionAt(each));
        }

        if (!_blocking.TrueForAll(decision => Projection.Contains(decision.Variable)))
        {
            _blocking.Clear();
            _blocking.AddRange(Projection.Variables.SelectMany(Projection.Assignment));
        }

        _blocked.Send(new Nogood((Atom[])[_guard, .. _blocking], Quality: 0));
        GoBackTo(level - 1);
        return true;
    }
}

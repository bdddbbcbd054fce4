namespace Alix.Enumerators.Search;

/// <summary>
/// Conflict-driven search. It never asserts the other branch itself: a learnt nogood does. Every nogood follows from the
/// constraints alone, or names the premise that it needs, so all of them serve later searches too.
/// </summary>
internal sealed class Backjumping : TreeSearch
{
    private readonly OutputSlot<Nogood> _blocked;
    private readonly Leaders _leaders;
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
    }

    protected override Atom FirstPremise => Goal.IsLast ? Atom.True : Improvement == Atom.True ? _guard : Improvement;

    public override void Reset()
    {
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
            BacktrackTo(0);
            Tell(Atom.False, Cause.Search);
            return false;
        }

        Workspace.Statistics.Backjumps += target < Level - 1 ? 1 : 0;
        BacktrackTo(target);
        if (IsRootAsked)
        {
            VisitRoot(isRestart: IsBoundNew);
        }

        return true;
    }

    protected override bool LeaveSolution()
    {
        if (Goal.Cost is null)
        {
            return BlockSolution();
        }

        VisitRoot(isRestart: true);
        return true;
    }

    protected override bool TryRestart()
    {
        BacktrackTo(PremiseLevel);
        return true;
    }

    protected override bool TryOwnStep()
    {
        if (!_leaders.Ask(PremiseLevel, out Atom decision, out int? level))
        {
            return false;
        }

        if (level is { } target)
        {
            BacktrackTo(target);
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

    private void VisitRoot(bool isRestart)
    {
        BacktrackTo(0);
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
        BacktrackTo(level - 1);
        return true;
    }
}

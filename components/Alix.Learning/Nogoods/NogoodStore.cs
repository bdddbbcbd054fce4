using System.Runtime.InteropServices;
using Alix.Learning.Atoms;

namespace Alix.Learning.Nogoods;

/// <summary>Puts the clause database on the wires. All its clauses together are one job for a scheduler.</summary>
internal sealed class NogoodStore : Component, IJobHolder
{
    // Nogoods longer than this on average fill the store sooner.
    private const int LiteralsForEachNogood = 200;

    private readonly Store _store;
    private readonly AtomTable _atoms;
    private readonly ClauseDatabase _clauses;
    private readonly OutputSlot<Job> _reinvoke;
    private readonly Job _job;
    private readonly long _most;
    private readonly Tiers _tiers;
    private readonly bool _adoptsClauses;
    private readonly List<int> _literals = [];
    private readonly Queue<int> _unattached = new();

    // A clause of one literal has no watches, so until the search is back at the root it is asserted after each backtrack.
    private readonly List<int> _units = [];
    private long _limit;
    private long _wokenInEpoch;

    public NogoodStore(ComponentContext context)
        : base(context, "nogoods")
    {
        (_store, _atoms, _clauses) = (Workspace.Store, AtomTable.Of(Workspace), ClauseDatabase.Of(Workspace));
        _job = new Job(0, Workspace.NewJobOwner(), Priority.Urgent);
        _limit = context.Settings.Integer("limit", 8000, "the number of learnt nogoods at which half are first forgotten", 2, 1 << 26);
        _most = context.Settings.Integer("most", 50000, "what that limit grows to", 2, 1 << 26);
        int always = (int)context.Settings.Integer("keep-quality", 2, "nogoods that span no more levels are forgotten last", 0, 1000);
        int used = (int)context.Settings.Integer("keep-used", 6, "so are those that span no more, while conflicts use them", 0, 1000);
        _tiers = new Tiers(always, Math.Max(always, used));
        _adoptsClauses = !Workspace.Operators.ContainsKey(Basic.ClauseKind);
        _reinvoke = Output<Job>("reinvoke", "the store asks to be run")
            .NeedsTo("nogoods.invoke").OnlyThroughScheduler("nogoods.invoke");
        Input("add", "adds a nogood").Takes<Nogood>(Add);
        Input("adopt", "takes over a clause, unless the wiring names operators for clauses").Takes<Posting>(Adopt);
        Input("notify", "a domain has changed").Takes<Change>(Notify).Passive()
            .OnlyFrom("variables.changed").Triggers(_reinvoke).EndsLoops();
        Input("invoke", "narrows by the nogoods").Takes<Job>(Invoke);
        Input("reinit", "changes are being taken back").Takes<Undo>(Reinit).OnlyFrom("trail.restored");
        Workspace.Backlog.Join(this);
    }

    public override Multiplicity Multiplicity => Multiplicity.OneOfType;

    public bool HasUnansweredJobs => _wokenInEpoch == _store.Epoch;

    private bool Add(in Nogood nogood)
    {
        _literals.Clear();
        foreach (Atom atom in nogood.Atoms.Span)
        {
            _literals.Add(_atoms.LiteralOf(!atom));
        }

        Keep(nogood.Quality, null);
        return true;
    }

    private bool Adopt(in Posting posting)
    {
        if (!_adoptsClauses || posting.Constraint.Kind != Basic.ClauseKind)
        {
            return true;
        }

        _literals.Clear();
        _literals.Add(_atoms.LiteralOf(!posting.Constraint.Condition));
        foreach (Atom atom in posting.Constraint[0].Atoms)
        {
            _literals.Add(_atoms.LiteralOf(atom));
        }

        Keep(0, posting.Constraint);
        return false;
    }

    private void Keep(int quality, Constraint? constraint)
    {
        Span<int> literals = CollectionsMarshal.AsSpan(_literals);
        literals.Sort();
        int count = 0, previous = -1;
        foreach (int literal in literals)
        {
            bool isSettledForGood = _atoms.Truth[literal] != 0 && _atoms.Positions[literal >> 1] < 0;
            if (literal == (previous ^ 1) || (isSettledForGood && _atoms.Truth[literal] > 0))
            {
                return;
            }

            if (literal != previous && !isSettledForGood)
            {
                literals[count++] = previous = literal;
            }
        }

        _unattached.Enqueue(_clauses.Add(literals[..count], count <= 1 ? 0 : quality, constraint));
        AskToRun();
    }

    private bool Notify(in Change change)
    {
        _atoms.Follow(in change);
        if (_wokenInEpoch != _store.Epoch && _atoms.HasUnvisited)
        {
            AskToRun();
        }

        return true;
    }

    private bool Reinit(in Undo undo)
    {
        _atoms.Reinit(in undo);

        // A job that is asked for before the failure is taken back would be void.
        _store.Recover();
        foreach (int unit in _units)
        {
            _unattached.Enqueue(unit);
        }

        _units.Clear();
        if (_unattached.Count > 0)
        {
            AskToRun();
        }

        return true;
    }

    private void AskToRun()
    {
        if (_wokenInEpoch != _store.Epoch)
        {
            _wokenInEpoch = _store.Epoch;
            _reinvoke.Send(in _job);
        }
    }

    private bool Invoke(in Job job) => job.Owner != _job.Owner || Run();

    private bool Run()
    {
        while (_unattached.TryDequeue(out int number))
        {
            if (_clauses.Arena.LiteralsOf(number).Length <= 1 && _store.History.Level > 0)
            {
                _units.Add(number);
            }

            if (!_clauses.Attach(number))
            {
                return false;
            }
        }

        if (!_clauses.Propagate())
        {
            return false;
        }

        if ((_clauses.LearntCount > _limit || _clauses.LearntLiterals > _limit * LiteralsForEachNogood) && _units.Count == 0)
        {
            _clauses.Forget(_tiers);

            // Nogoods that are reasons cannot go, so the limit always leaves room above them.
            _limit = Math.Max(Math.Min(_limit + (_limit / 16) + 1, _most), _clauses.LearntCount * 5L / 4);
            _limit = Math.Max(_limit, _clauses.LearntLiterals * 5 / 4 / LiteralsForEachNogood);
        }

        _wokenInEpoch = 0;
        return true;
    }
}

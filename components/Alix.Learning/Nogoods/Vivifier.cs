using Alix.Learning.Analysis;
using Alix.Learning.Leading;

namespace Alix.Learning.Nogoods;

/// <summary>
/// Shortens good nogoods between restarts (vivification; Luo et al., 2017). It decides the atoms of one in turn, until propagation
/// makes another false; those that this needed are a nogood too. All constraints take part, not only the clauses.
/// </summary>
internal sealed class Vivifier : Component
{
    // Its share of the work if it shortened every nogood to nothing.
    private const double FullShare = 0.6;

    private const double LargestShare = 0.2;

    private readonly Store _store;
    private readonly Turns _turns;
    private readonly int _quality;
    private readonly OutputSlot<Retreat> _retreat;
    private readonly OutputSlot<Nogood> _shortened;
    private readonly OutputSlot<Signal> _began;
    private readonly OutputSlot<Signal> _ended;
    private bool _isEnding;
    private Candidates? _candidates;
    private CoreTracer? _tracer;
    private Candidate? _candidate;
    private long _tried;
    private long _dropped;

    public Vivifier(ComponentContext context)
        : base(context, "leader")
    {
        _store = Workspace.Store;
        _turns = new Turns(Workspace, context.Settings);
        _quality = (int)context.Settings.Integer("quality", 6, "it tries the nogoods that spanned no more levels", 1, 1000);
        _retreat = Output<Retreat>("retreat", "a nogood is done with").NeedsTo("enumerator.retreat");
        _shortened = Output<Nogood>("shortened", "a nogood that takes the place of a longer one").NeedsTo("nogoods.add");
        _began = Output<Signal>("began", "a turn has begun");
        _ended = Output<Signal>("ended", "the decisions of a turn have been taken back");
        Input("lead", "takes the lead, in its turns").Takes<Lead>(Lead).Triggers(_retreat, _shortened, _began, _ended);
    }

    public override void Begin(Goal goal)
    {
        _turns.Reset();
        _isEnding = false;
    }

    private bool Lead(in Lead lead)
    {
        if (_isEnding)
        {
            _isEnding = false;
            _ended.Send(default);
        }

        if (!_turns.IsOn && !(_store.History.Level == lead.Top && _turns.IsDue && TryBeginTurn()))
        {
            return true;
        }

        Atom open = Atom.True;
        foreach (Atom atom in _candidate!.Atoms)
        {
            if (_store.IsFalse(atom))
            {
                Shorten(_candidate, atom, lead.Top);
                return MoveOn(lead.Top);
            }

            open = open == Atom.True && !_store.IsTrue(atom) ? atom : open;
        }

        return open == Atom.True ? MoveOn(lead.Top) : lead.Choice.Decide(open);
    }

    private bool TryBeginTurn()
    {
        _turns.Begin();
        (_candidates ??= new Candidates(Workspace)).Gather(_quality);
        (_candidate, _tried, _dropped) = (_candidates.Take(), 0, 0);
        if (_candidate is null)
        {
            _turns.End(share: 0);
            return false;
        }

        _began.Send(default);
        return true;
    }

    private void Shorten(Candidate candidate, Atom refuted, int top)
    {
        // A premise that rules the nogood out says nothing of it.
        History history = _store.History;
        if (history.LevelAt(history.PositionOf(!refuted)) <= top)
        {
            return;
        }

        List<Fact> decisions = (_tracer ??= new CoreTracer(Workspace)).Trace(!refuted, top: 0);
        int length = 1 + decisions.Count(fact => history.LevelAt(fact.Position) > top);
        _tried += candidate.Atoms.Length;
        if (length < candidate.Atoms.Length)
        {
            _dropped += candidate.Atoms.Length - length;
            _candidates!.Replace(candidate);
            _shortened.Send(new Nogood((Atom[])[refuted, .. decisions.Select(fact => fact.Atom)], Math.Clamp(length - 1, 1, candidate.Quality)));
        }
    }

    // The decisions that the next nogood has too can stay.
    private bool MoveOn(int top)
    {
        History history = _store.History;
        _candidate = _turns.IsOver ? null : _candidates!.Take();
        int level = top;
        while (level < history.Level && _candidate?.Atoms.Contains(history[history.StartOf(level + 1)].Fact) == true)
        {
            level++;
        }

        if (_candidate is null)
        {
            _isEnding = true;
            _turns.End(Math.Min(LargestShare, FullShare * _dropped / Math.Max(1, _tried)));
        }

        _retreat.Send(new Retreat(level));
        return false;
    }
}

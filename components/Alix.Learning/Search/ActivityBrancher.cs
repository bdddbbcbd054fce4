using Alix.Learning.Atoms;

namespace Alix.Learning.Search;

/// <summary>Branches on the open atom with the highest decaying count of conflicts (VSIDS; Moskewicz et al., 2001).</summary>
internal sealed class ActivityBrancher : Component
{
    // Atoms of wider variables count only once a nogood has used them.
    private const long WidestToTrack = 64;

    private readonly History _history;
    private readonly AtomTable _atoms;
    private readonly ActivityHeap _heap = new();
    private readonly OutputSlot<Choice> _chosen;
    private readonly OutputSlot<Retreat> _retreat;
    private readonly double _growth;
    private readonly long _widest;
    private double _bump = 1;
    private int _objective;

    // An atom that reached the top while settled is parked in a list for its level, until that level is taken back. Items
    // are half literals; item 0 ends a list, and a link of 0 means that the item is not parked.
    private int[] _links = [];
    private int[] _parkedAt = [];
    private int _highestParked;

    // By level: the item that it last chose there. Another brancher may have opened the level since.
    private int[] _chosenAt = [];

    public ActivityBrancher(ComponentContext context)
        : base(context, "brancher")
    {
        (_history, _atoms) = (Workspace.Store.History, AtomTable.Of(Workspace));
        _growth = 1 / context.Settings.Number("decay", 0.95, "what each conflict multiplies all earlier activity by", 0.5, 1);
        _widest = context.Settings.Integer("widest", long.MaxValue, "branch only on variables whose bounds are at most this far apart", min: 1);
        _chosen = Output<Choice>("chosen", "a proposed decision; a listener may turn it round");
        Input("bump", "raises the activity of atoms").Takes<Conflict>(Bump).NeedsFrom("learner.conflict");
        Input("restored", "changes are being taken back").Takes<Undo>(Unpark).NeedsFrom("trail.restored");
        Input("choose", "asks for a decision").Takes<Choice>(Choose).Triggers(_chosen);
        _retreat = Output<Retreat>("retreat", "the level from which it would now decide otherwise");
        Input("redo", "takes back those of its latest decisions that it would not make again").Takes<Lead>(Redo).Triggers(_retreat);
    }

    public override void Begin(Goal goal) => _objective = goal.Cost?.Variable ?? 0;

    private bool Bump(in Conflict conflict)
    {
        foreach (Atom atom in conflict.Atoms.Span)
        {
            // A decision on the objective would keep itself active, and turn the search into one from below.
            int item = atom.Variable == _objective ? 0 : _atoms.Find(atom, WidestToTrack) >> 1;
            if (item <= 0 || (_widest != long.MaxValue && Width(atom.Variable) > _widest))
            {
                continue;
            }

            if (item >= _links.Length)
            {
                Array.Resize(ref _links, _atoms.Positions.Length);
                _heap.Reserve(_links.Length);
            }

            if (_heap.Raise(item, _bump) > 1e100)
            {
                _heap.Scale(1e-100);
                _bump *= 1e-100;
            }

            if (_links[item] == 0)
            {
                _heap.Insert(item);
            }
        }

        _bump = Math.Min(_bump * _growth, 1e200);
        return true;
    }

    private long Width(int variable) => Workspace.Store.Variables[variable].Domain.Max - Workspace.Store.Variables[variable].Domain.Min;

    private bool Choose(in Choice choice)
    {
        int item = BestOpen(), level = _history.Level + 1;
        if (item == 0)
        {
            return true;
        }

        if (level >= _chosenAt.Length)
        {
            Array.Resize(ref _chosenAt, level * 2);
        }

        _chosenAt[level] = item;

        // Unless a listener knows better: the value itself, or the lower part of the domain.
        Atom atom = _atoms.Atoms[item << 1];
        choice.Decide(atom.IsBound ? !atom : atom);
        _chosen.Send(in choice);
        return false;
    }

    // A restart that reuses the trail (van der Tak, Ramos and Heule, 2011). It keeps all up to the last decision of another brancher.
    private bool Redo(in Lead lead)
    {
        int next = BestOpen(), kept = _history.Level;
        for (int level = _history.Level; next != 0 && level > lead.Top && IsOwn(level); level--)
        {
            kept = _heap.ScoreOf(_chosenAt[level]) < _heap.ScoreOf(next) ? level - 1 : kept;
        }

        if (kept == _history.Level || !_retreat.HasWires)
        {
            return true;
        }

        _retreat.Send(new Retreat(kept));
        return false;
    }

    private bool IsOwn(int level) => level < _chosenAt.Length && _chosenAt[level] is > 0 and int item
        && _atoms.Truth[item << 1] != 0 && _atoms.Positions[item] == _history.StartOf(level);

    /// <summary>The open item with the highest score, or 0.</summary>
    private int BestOpen()
    {
        for (; !_heap.IsEmpty; _heap.RemoveTop())
        {
            int item = _heap.Top;
            if (_atoms.Truth[item << 1] != 0)
            {
                Park(item, _history.LevelAt(_atoms.Positions[item]));
            }
            else if (!Workspace.Store.IsReal(_atoms.Atoms[item << 1].Variable))
            {
                // Only a splitter knows how finely a real variable is to be cut.
                return item;
            }
        }

        return 0;
    }

    private void Park(int item, int level)
    {
        if (level == 0)
        {
            return;
        }

        if (level >= _parkedAt.Length)
        {
            Array.Resize(ref _parkedAt, level * 2);
        }

        (_links[item], _parkedAt[level], _highestParked) = (~_parkedAt[level], item, Math.Max(_highestParked, level));
    }

    private bool Unpark(in Undo undo)
    {
        for (; _highestParked > undo.Level; _parkedAt[_highestParked--] = 0)
        {
            for (int item = _parkedAt[_highestParked], next; item != 0; item = next)
            {
                (next, _links[item]) = (~_links[item], 0);
                _heap.Insert(item);
            }
        }

        return true;
    }
}

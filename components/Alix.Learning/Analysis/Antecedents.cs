using System.Runtime.CompilerServices;
using Alix.Learning.Atoms;
using Alix.Learning.Nogoods;

namespace Alix.Learning.Analysis;

/// <summary>A true atom, and the position of the change that made it true.</summary>
internal readonly record struct Fact(Atom Atom, int Position);

/// <summary>
/// Expands reasons onto a stack, leaving out what holds at the root. An equality that two bounds made true comes as those
/// bounds, so that each fact has exactly one change behind it.
/// </summary>
internal sealed class Antecedents(Workspace workspace)
{
    private readonly History _history = workspace.Store.History;
    private readonly Explainer _explainer = new(workspace.Store);
    private readonly AtomTable _atoms = AtomTable.Of(workspace);
    private readonly ClauseDatabase _clauses = ClauseDatabase.Of(workspace);
    private Fact[] _stack = new Fact[256];
    private int _firstAboveRoot;

    public int Count { get; set; }

    public ref readonly Fact this[int index] => ref _stack[index];

    /// <summary>Empties the stack, and pushes the facts that cannot hold together.</summary>
    public void Begin(in Failure failure)
    {
        Count = 0;
        _firstAboveRoot = _history.StartOf(1);
        NoteUse(failure.Cause);
        foreach (Atom atom in _explainer.Explain(in failure))
        {
            Push(atom);
        }
    }

    /// <summary>Empties the stack, and pushes a true atom.</summary>
    public void Begin(Atom atom)
    {
        Count = 0;
        _firstAboveRoot = _history.Level == 0 ? int.MaxValue : _history.StartOf(1);
        Push(atom);
    }

    /// <summary>Empties the stack, and pushes the decisions. They explain any failure, and at no cost.</summary>
    public void BeginWithDecisions()
    {
        Count = 0;
        for (int level = 1; level <= _history.Level; level++)
        {
            Push(_history[_history.StartOf(level)].Fact);
        }
    }

    /// <summary>Pushes the facts that imply one which no decision made true.</summary>
    public void Expand(Atom atom, int position)
    {
        ref readonly Change change = ref _history[position];
        if (change.Cause.Source != _clauses.Source || !change.Fact.Implies(atom))
        {
            foreach (Atom cause in _explainer.Explain(position, atom))
            {
                Push(cause);
            }

            return;
        }

        // A clause's literals know their positions.
        int payload = change.Cause.Reason.Payload;
        Span<int> literals = _clauses.Arena.LiteralsOf(payload >> 1);
        int[] positions = _atoms.Positions;
        Atom[] atoms = _atoms.Atoms;
        for (int i = 0; i < literals.Length; i++)
        {
            int literal = literals[i], at = positions[literal >> 1];
            if (i != (payload & 1) && at >= _firstAboveRoot)
            {
                Push(atoms[literal ^ 1], at);
            }
        }
    }

    /// <summary>If the cause is a clause, raises its activity.</summary>
    public void NoteUse(Cause cause)
    {
        if (cause.Source == _clauses.Source)
        {
            _clauses.Use(cause.Reason.Payload >> 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(Atom atom)
    {
        int position = _history.PositionOf(atom);
        if (position >= _firstAboveRoot)
        {
            Push(atom, position);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(Atom atom, int position)
    {
        if (atom.Relation == Relation.Equal && _history[position].Fact.Relation != Relation.Equal)
        {
            PushBounds(atom);
            return;
        }

        if (Count == _stack.Length)
        {
            Array.Resize(ref _stack, Count * 2);
        }

        _stack[Count++] = new Fact(atom, position);
    }

    private void PushBounds(Atom equality)
    {
        Push(Atom.Of(equality.Variable, Relation.AtLeast, equality.Value));
        Push(Atom.Of(equality.Variable, Relation.AtMost, equality.Value));
    }
}

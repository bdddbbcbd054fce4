using Alix.Learning.Analysis;

namespace Alix.Learning.Leading;

/// <summary>Follows the reasons of an atom back to the decisions behind it.</summary>
internal sealed class CoreTracer(Workspace workspace)
{
    private readonly History _history = workspace.Store.History;
    private readonly Antecedents _antecedents = new(workspace);
    private readonly Marks _marks = new(workspace.Store.History);

    /// <summary>What a true atom needs of the decisions above a level, the latest first.</summary>
    public List<Fact> Trace(Atom atom, int top)
    {
        List<Fact> core = [];
        int first = _history.Level > top ? _history.StartOf(top + 1) : int.MaxValue;
        _marks.Clear();
        _antecedents.Begin(atom);
        for (int position = Absorb(first, _history.Count); position >= 0; position = Absorb(first, position))
        {
            workspace.Budget.Charge(Budget.WorkOfLookup);
            if (_history[position].Cause.IsDecision)
            {
                core.Add(new Fact(_marks.AtomAt(position), position));
            }
            else
            {
                _antecedents.Expand(_marks.AtomAt(position), position);
            }
        }

        return core;
    }

    /// <summary>Marks the facts on the stack as needed. Returns the last needed position before the given one, or -1.</summary>
    private int Absorb(int first, int before)
    {
        for (int i = 0; i < _antecedents.Count; i++)
        {
            (Atom atom, int position) = _antecedents[i];
            if (_marks[position] == Standing.Needed)
            {
                _marks.Strengthen(position, atom);
            }
            else if (position >= first)
            {
                _marks.Set(position, Standing.Needed, atom);
            }
        }

        _antecedents.Count = 0;
        return _marks.LastNeededBefore(before);
    }
}

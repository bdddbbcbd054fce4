namespace Alix.Enumerators.Branching;

/// <summary>The bounds that each variable had on some earlier path.</summary>
internal sealed class SavedBounds
{
    private (long Min, long Max, bool IsSaved)[] _saved = [];

    public void Save(ReadOnlySpan<Change> changes, int variableCount)
    {
        if (_saved.Length < variableCount)
        {
            Array.Resize(ref _saved, variableCount + (variableCount / 8));
        }

        (long, long, bool)[] saved = _saved;
        foreach (ref readonly Change change in changes)
        {
            saved[change.Variable] = (change.Min, change.Max, true);
        }
    }

    /// <summary>Turns a decision so that it agrees with the bounds. Returns true if they do not settle it.</summary>
    public bool Orient(in Choice choice)
    {
        Atom atom = choice.Decision;
        if (atom.Variable == 0 || atom.Variable >= _saved.Length || _saved[atom.Variable] is not (long min, long max, true))
        {
            return true;
        }

        bool isSettled = atom.IsBound ? atom.HoldsAt(min) == atom.HoldsAt(max) : min == max || atom.Value < min || atom.Value > max;
        return !isSettled || choice.Decide(atom.HoldsAt(min) ? atom : !atom);
    }
}

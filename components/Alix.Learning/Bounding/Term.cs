namespace Alix.Learning.Bounding;

/// <summary>A weight that is not negative, times a variable, the negation of one, or an atom that counts as 0 or 1.</summary>
/// <param name="X">The variable or its negation; a constant for a term of an atom.</param>
/// <param name="Weight">The weight.</param>
/// <param name="Atom">The atom.</param>
internal readonly record struct Term(IntView X, long Weight, Atom Atom = default)
{
    public int Variable => IsAtom ? Atom.Variable : X.Variable;

    private bool IsAtom => X.IsConstant;

    public long Min(Store store) => !IsAtom ? store.Min(X) : store.IsTrue(Atom) ? 1 : 0;

    public long Max(Store store) => !IsAtom ? store.Max(X) : store.IsFalse(Atom) ? 0 : 1;

    public long Min(Explanation why) => !IsAtom ? why.Min(X) : why.IsTrue(Atom) ? 1 : 0;

    /// <summary>A minimum that needs no reason.</summary>
    public long RootMin(Explanation why) => IsAtom ? 0 : why.RootMin(X);

    /// <summary>The least value that contradicts what is being explained, which is an upper bound of this term.</summary>
    public long Excluded(Explanation why) => IsAtom ? 1 : why.NeededMax(X) + 1;

    public Atom AtMost(long value) => !IsAtom ? X <= value : value == 0 ? !Atom : Atom.Constant(value > 0);

    /// <summary>How far the change at a position, which is one of its variable, has raised the minimum.</summary>
    public long RiseAt(Store store, int position)
    {
        if (IsAtom)
        {
            return store.IsTrue(Atom) && store.History.PositionOf(Atom) == position ? 1 : 0;
        }

        ref readonly Change change = ref store.History[position];
        return X.Scale > 0 ? change.Min - change.OldMin : change.OldMax - change.Max;
    }
}

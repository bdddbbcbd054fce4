namespace Alix.Core;

/// <summary>
/// Asks the search to decide on several atoms at once, and to complete them to a solution. They are ordinary decisions, so a wrong
/// proposal costs time and never an answer.
/// </summary>
/// <param name="Atoms">The atoms. The sender must not change them afterwards.</param>
public readonly record struct Proposal(IReadOnlyList<Atom> Atoms)
{
    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"Proposal {{ {Atoms.Count} atoms }}");
}

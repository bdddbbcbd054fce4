namespace Alix.Enumerators.Search;

/// <summary>
/// The proposal that waits, and the one that the search is completing. A proposal's atoms each open a level, but only the last level
/// is propagated: one fixpoint costs far less than thousands. The search must therefore never resume between those levels.
/// </summary>
internal sealed class ProposalDesk(Statistics statistics, OutputSlot<Signal> refused, long patience)
{
    private IReadOnlyList<Atom>? _waiting;
    private int _below;
    private int _top;
    private long _firstFailure;
    private bool _isOpen;

    /// <summary>Whether a proposal is being completed, and has failures left to spend on it.</summary>
    public bool IsBusy => _isOpen && statistics.Failures - _firstFailure < patience;

    public bool HasWaiting => _waiting is not null;

    public void Clear() => (_waiting, _top, _isOpen) = (null, 0, false);

    public bool Receive(in Proposal proposal)
    {
        _waiting = proposal.Atoms;
        return true;
    }

    /// <summary>Takes up the waiting proposal, above a level that is at its fixpoint.</summary>
    public IReadOnlyList<Atom> Open(int level)
    {
        IReadOnlyList<Atom> atoms = _waiting!;
        (_waiting, _below, _top, _isOpen) = (null, level, int.MaxValue, true);
        _firstFailure = statistics.Failures;
        return atoms;
    }

    /// <summary>All atoms are told. If none was open, the first decision of the search stands for them.</summary>
    public void LaidUpTo(int level) => _top = Math.Max(level, _below + 1);

    public void Completed() => _isOpen = false;

    /// <summary>The level to go back to in place of the given one. A proposal that this takes back counts as refused.</summary>
    public int Landing(int level)
    {
        if (level >= _top)
        {
            return level;
        }

        _top = 0;
        if (_isOpen)
        {
            _isOpen = false;
            refused.Send(default);
        }

        return Math.Min(level, _below);
    }
}

namespace Alix.Enumerators.Search;

/// <summary>Offers the lead of a search to the components that take it for a while, and collects the answer.</summary>
internal sealed class Leaders(OutputSlot<Lead> lead)
{
    private readonly Choice _choice = Choice.Create();
    private int? _level;

    /// <summary>Returns whether one has answered: with a level to go back to, or else with a decision.</summary>
    public bool Ask(int top, out Atom decision, out int? level)
    {
        _choice.Clear();
        _level = null;
        lead.Send(new Lead(top, _choice));
        (decision, level) = (_choice.Decision, _level);
        return level is not null || decision != Atom.True;
    }

    public bool Note(in Retreat retreat)
    {
        _level = Math.Max(0, retreat.Level);
        return true;
    }
}

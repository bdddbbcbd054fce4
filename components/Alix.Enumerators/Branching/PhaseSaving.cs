namespace Alix.Enumerators.Branching;

/// <summary>
/// Remembers the bounds that backtracking takes from each variable, and turns a decision so that it agrees with them
/// (Pipatsrisawat and Darwiche, 2007).
/// </summary>
internal sealed class PhaseSaving : Component
{
    private readonly RunShare _runs;
    private readonly SavedBounds _saved = new();
    private bool _isPaused;

    public PhaseSaving(ComponentContext context)
        : base(context, "values")
    {
        _runs = new RunShare(Workspace.Statistics, context.Settings.Number("share", 1, "the share of runs in which it acts", 0, 1), Math.Sqrt(2));
        Input("restored", "changes are being taken back").Takes<Undo>(Save).NeedsFrom("trail.restored");
        Input("orient", "may turn a proposed decision round").Takes<Choice>(Orient);
        Input("pause", "stops saving, while decisions serve another end").Takes((in Signal _) => _isPaused = true);
        Input("resume", "saves again").Takes<Signal>(Resume);
    }

    public override void Begin(Goal goal) => _isPaused = false;

    private bool Resume(in Signal signal)
    {
        _isPaused = false;
        return true;
    }

    private bool Save(in Undo undo)
    {
        _saved.Save(_isPaused ? [] : undo.Changes, Workspace.Store.Variables.Count);
        return true;
    }

    private bool Orient(in Choice choice) => !_runs.HasThisRun || _saved.Orient(in choice);
}

namespace Alix.Enumerators.Branching;

/// <summary>Takes the goal's <see cref="Neighbourhood"/> as it is, and does nothing without one.</summary>
internal sealed class ModelNeighbourhoods(ComponentContext context) : NeighbourhoodRuns(context, share: 0.9)
{
    private double _keptShare;

    protected override int[] VariablesOf(Goal goal)
    {
        _keptShare = goal.Neighbourhood?.KeptShare ?? 0;
        return goal.Neighbourhood is { } given
            ? [.. given.Variables.Where(v => v != 0 && v != goal.Cost?.Variable && !Workspace.Store.IsReal(v))]
            : [];
    }

    protected override IReadOnlyList<int> Pick()
    {
        int[] kept = [.. Variables];
        Random.Shuffle(kept);
        return kept[Math.Max(1, (int)(kept.Length * (1 - _keptShare)))..];
    }

    // The model's own search need not restart by itself.
    protected override void Wait()
    {
        if (Variables.Length > 0 && IsOwedRun)
        {
            Restart.Send(default);
        }
    }
}

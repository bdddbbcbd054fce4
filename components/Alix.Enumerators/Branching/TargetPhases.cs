namespace Alix.Enumerators.Branching;

/// <summary>
/// Turns a decision so that it agrees with the longest path that had no failure, and now and then starts afresh (target phases with
/// rephasing; Biere and Fleury, 2020). It rests once the search has a solution.
/// </summary>
internal sealed class TargetPhases : Component
{
    private readonly History _history;
    private readonly Statistics _statistics;
    private readonly long _interval;
    private SavedBounds _target = new();
    private SavedBounds _best = new();
    private int _targetLength;
    private int _bestLength;
    private long _rephasings;
    private long _nextRephasing;
    private long _solutionsBefore;

    public TargetPhases(ComponentContext context)
        : base(context, "values")
    {
        (_history, _statistics) = (Workspace.Store.History, Workspace.Statistics);
        _interval = context.Settings.Integer("failures", 1000, "the failures until it first starts afresh; the intervals grow by as many", 1, 1L << 40);
        Input("failed", "notes the path up to a failure").Takes<Failure>(Note).Passive().NeedsFrom("scheduler.failed", "constraints.failed");
        Input("orient", "may turn a proposed decision round").Takes<Choice>(Orient);
    }

    private bool IsOn => _statistics.Solutions == _solutionsBefore;

    public override void Begin(Goal goal)
    {
        (_target, _best) = (new SavedBounds(), new SavedBounds());
        (_targetLength, _bestLength, _rephasings) = (0, 0, 0);
        (_nextRephasing, _solutionsBefore) = (_statistics.Failures + _interval, _statistics.Solutions);
    }

    private bool Note(in Failure failure)
    {
        if (!IsOn || _history.Level == 0)
        {
            return true;
        }

        Undo path = _history.Above(0);
        int length = _history.StartOf(_history.Level) - path.Start;
        if (length > _targetLength)
        {
            _targetLength = length;
            _target.Save(path.Changes[..length], Workspace.Store.Variables.Count);
            if (length > _bestLength)
            {
                _bestLength = length;
                _best.Save(path.Changes[..length], Workspace.Store.Variables.Count);
            }
        }

        if (_statistics.Failures >= _nextRephasing)
        {
            Rephase();
        }

        return true;
    }

    // By turns from nothing, and from the longest path since the last such start.
    private void Rephase()
    {
        _rephasings++;
        _nextRephasing = _statistics.Failures + (_interval * (_rephasings + 1));
        _targetLength = 0;
        if (_rephasings % 2 == 0)
        {
            (_target, _best, _bestLength) = (_best, new SavedBounds(), 0);
        }
        else
        {
            _target = new SavedBounds();
        }
    }

    private bool Orient(in Choice choice) => !IsOn || _target.Orient(in choice);
}

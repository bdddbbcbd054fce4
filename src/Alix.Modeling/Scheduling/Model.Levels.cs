using static System.FormattableString;

namespace Alix;

// Resources whose level changes over time.
public sealed partial class Model
{
    /// <summary>At no time do the present tasks that run then demand more than the capacity of that time.</summary>
    /// <param name="tasks">The tasks.</param>
    /// <param name="demands">What each task uses while it runs.</param>
    /// <param name="capacity">What there is outside the periods.</param>
    /// <param name="periods">Periods that do not overlap, each from a time up to, but not including, another, with what there is then.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    /// <exception cref="InputException">There is not one demand for each task, two periods overlap, or a capacity is negative.</exception>
    public Statement CumulativeOverTime(
        IEnumerable<TaskVar> tasks, IEnumerable<IntExpr> demands, long capacity,
        IEnumerable<(long From, long To, long Capacity)> periods, string? name = null)
    {
        TaskVar[] all = [.. tasks];
        IntExpr[] uses = [.. demands];
        string subject = name ?? nameof(CumulativeOverTime);
        if (uses.Length != all.Length)
        {
            throw new InputException(Invariant($"{subject} has {uses.Length} demands for {all.Length} tasks"));
        }

        long begin = all.Select(task => BoundsOf(task.Start).Min).DefaultIfEmpty().Min();
        long end = all.Select(task => BoundsOf(task.Start).Max + BoundsOf(task.Duration).Max).DefaultIfEmpty().Max();
        List<CapacityStep> steps = CapacityStep.Between(begin, end, capacity, periods, subject);

        // The resource has its greatest capacity throughout, and fixed tasks take up what is missing.
        long peak = steps.Select(step => step.Capacity).DefaultIfEmpty().Max();
        steps.RemoveAll(step => step.Capacity == peak);
        return Cumulative(
            [.. all, .. steps.Select(step => new TaskVar(step.From, (IntExpr)step.To - step.From))],
            [.. uses, .. steps.Select(step => (IntExpr)(peak - step.Capacity))],
            peak,
            name);
    }

    /// <inheritdoc cref="CumulativeOverTime(IEnumerable{TaskVar}, IEnumerable{IntExpr}, long, IEnumerable{ValueTuple{long, long, long}}, string?)"/>
    public Statement CumulativeOverTime(
        IEnumerable<TaskVar> tasks, IEnumerable<int> demands, long capacity,
        IEnumerable<(long From, long To, long Capacity)> periods, string? name = null) =>
        CumulativeOverTime(tasks, demands.Select(demand => (IntExpr)demand), capacity, periods, name);

    /// <inheritdoc cref="CumulativeOverTime(IEnumerable{TaskVar}, IEnumerable{IntExpr}, long, IEnumerable{ValueTuple{long, long, long}}, string?)"/>
    public Statement CumulativeOverTime(
        IEnumerable<TaskVar> tasks, IEnumerable<long> demands, long capacity,
        IEnumerable<(long From, long To, long Capacity)> periods, string? name = null) =>
        CumulativeOverTime(tasks, demands.Select(demand => (IntExpr)demand), capacity, periods, name);

    /// <summary>A level that events fill and draw on stays within bounds at all times. Events at one time count together.</summary>
    /// <param name="changes">The events.</param>
    /// <param name="min">The lowest level.</param>
    /// <param name="max">The highest level.</param>
    /// <param name="initial">The level before all events.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    /// <exception cref="InputException">The initial level is not within the bounds.</exception>
    public Statement Reservoir(IEnumerable<LevelChange> changes, long min, long max, long initial = 0, string? name = null)
    {
        LevelChange[] all = [.. changes];
        if (min > max)
        {
            throw new InputException(Invariant($"the least level of {name ?? nameof(Reservoir)}, {min}, is above its largest, {max}"));
        }

        if (initial < min || initial > max)
        {
            throw new InputException(Invariant($"the initial level of {name ?? nameof(Reservoir)} is {initial}, which is not from {min} to {max}"));
        }

        return Post("reservoir", s =>
        [
            s.Views(all.Select(change => change.Time)), s.Views(all.Select(change => change.Amount)),
            s.Atoms(all.Select(change => change.IsPresent)), initial, min, max,
        ], name);
    }
}

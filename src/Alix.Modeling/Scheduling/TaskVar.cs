namespace Alix;

/// <summary>
/// A task: if it is present, it runs from its start up to, but not including, its end. <see cref="Model.NewTask"/> makes one
/// with a variable of its own; this constructor makes one of any expressions, and adds nothing to a model.
/// </summary>
/// <param name="start">When it starts.</param>
/// <param name="duration">How long it runs.</param>
/// <param name="isPresent">Whether it runs at all; null if it always does.</param>
public sealed class TaskVar(IntExpr start, IntExpr duration, BoolExpr? isPresent = null)
{
    /// <summary>When it starts.</summary>
    public IntExpr Start { get; } = start ?? throw new ArgumentNullException(nameof(start));

    /// <summary>How long it runs.</summary>
    public IntExpr Duration { get; } = duration ?? throw new ArgumentNullException(nameof(duration));

    /// <summary>The first time at which it no longer runs.</summary>
    public IntExpr End { get; internal init; } = start + duration;

    /// <summary>Whether it runs at all.</summary>
    public BoolExpr IsPresent => isPresent ?? true;

    private BoolExpr? Condition => isPresent;

    /// <summary>Holds where this task ends no later than another starts, or where either is absent.</summary>
    /// <param name="next">The other task.</param>
    /// <param name="delay">The least time between the two; a negative one lets them overlap by that much.</param>
    public BoolExpr Precedes(TaskVar next, IntExpr? delay = null) =>
        Where(End + (delay ?? 0) <= next.Start, isPresent is null ? next.Condition : Both(isPresent, next.Condition));

    /// <summary>Holds where this task has ended by a time, or is absent.</summary>
    public BoolExpr EndsBy(IntExpr time) => Where(End <= time, isPresent);

    /// <summary>Its start where it is present, and a given value where it is absent.</summary>
    public IntExpr StartOr(IntExpr ifAbsent) => Or(Start, ifAbsent);

    /// <summary>Its end where it is present, and a given value where it is absent.</summary>
    public IntExpr EndOr(IntExpr ifAbsent) => Or(End, ifAbsent);

    /// <summary>Its duration where it is present, and a given value where it is absent.</summary>
    public IntExpr DurationOr(IntExpr ifAbsent) => Or(Duration, ifAbsent);

    /// <summary>For <see cref="Model.Reservoir"/>: if it is present, the level changes by an amount when it starts.</summary>
    public LevelChange AtStart(IntExpr amount) => new(Start, amount, isPresent);

    /// <summary>For <see cref="Model.Reservoir"/>: if it is present, the level changes by an amount when it ends.</summary>
    public LevelChange AtEnd(IntExpr amount) => new(End, amount, isPresent);

    /// <summary>Its start and duration, as text.</summary>
    public override string ToString() => $"{Start} for {Duration}";

    // A constant condition is left out, so that a plain precedence is one plain constraint.
    private static BoolExpr Where(BoolExpr holds, BoolExpr? condition) => condition is null ? holds : holds.OnlyIf(condition);

    private static BoolExpr Both(BoolExpr one, BoolExpr? other) => other is null ? one : one & other;

    private IntExpr Or(IntExpr value, IntExpr ifAbsent) => isPresent is null ? value : Expr.If(isPresent, value, ifAbsent);
}

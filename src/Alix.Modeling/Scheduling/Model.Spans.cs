namespace Alix;

// Tasks that are tied to other tasks, or to expressions.
public sealed partial class Model
{
    /// <summary>
    /// Makes a task of three expressions. Where it is present, the duration is not negative and the start plus the duration is the
    /// end. Where it is absent, this asks nothing of them.
    /// </summary>
    /// <param name="start">When it starts.</param>
    /// <param name="duration">How long it runs.</param>
    /// <param name="end">The first time at which it no longer runs.</param>
    /// <param name="isPresent">Whether it runs at all; null if it always does.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    public TaskVar NewInterval(IntExpr start, IntExpr duration, IntExpr end, BoolExpr? isPresent = null, string? name = null)
    {
        BoolExpr fits = duration >= 0 & start + duration == end;
        Add(isPresent is null ? fits : fits.OnlyIf(isPresent), name);
        return new TaskVar(start, duration, isPresent) { End = end };
    }

    /// <summary>
    /// A task spans others: it is present exactly where one of them is, and then starts with the first present one and ends with
    /// the last.
    /// </summary>
    /// <param name="task">The task, usually with a variable duration.</param>
    /// <param name="parts">The tasks that it spans.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    public Statement Span(TaskVar task, IEnumerable<TaskVar> parts, string? name = null)
    {
        TaskVar[] all = [.. parts];
        return Post(s =>
        {
            s.Require(task.IsPresent.Iff(Expr.Any(all.Select(part => part.IsPresent))));
            if (all.Length > 0)
            {
                // An absent part counts as starting last and ending first, so that it decides nothing.
                long late = all.Max(part => BoundsOf(part.Start).Max), early = all.Min(part => BoundsOf(part.End).Min);
                s.Require((task.Start == Expr.Min(all.Select(part => part.StartOr(late)))).OnlyIf(task.IsPresent));
                s.Require((task.End == Expr.Max(all.Select(part => part.EndOr(early)))).OnlyIf(task.IsPresent));
            }
        }, name);
    }
}

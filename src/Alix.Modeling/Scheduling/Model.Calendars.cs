namespace Alix;

// Tasks and the breaks of a calendar.
public sealed partial class Model
{
    /// <summary>No present task runs during a break. One of duration 0 may lie anywhere.</summary>
    /// <param name="tasks">The tasks.</param>
    /// <param name="calendar">The breaks.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    public Statement AvoidBreaks(IEnumerable<TaskVar> tasks, WorkCalendar calendar, string? name = null) => Post(s =>
    {
        foreach (TaskVar task in tasks)
        {
            AddCalendar(s, task, task.Duration, calendar, pauses: false);
        }
    }, name);

    /// <summary>
    /// A present task rests over the breaks: it does not start in one, unless it has no work, and its duration is the least time
    /// that holds its work outside them. The duration of an absent task is its work.
    /// </summary>
    /// <param name="task">A task whose duration is a variable.</param>
    /// <param name="work">How long it would take without breaks.</param>
    /// <param name="calendar">The breaks.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    public Statement PauseOverBreaks(TaskVar task, IntExpr work, WorkCalendar calendar, string? name = null) => Post(s =>
    {
        s.Require((task.Duration == work).OnlyIf(!task.IsPresent));
        AddCalendar(s, task, work, calendar, pauses: true);
    }, name);

    /// <summary>Adds a task within a time window that rests over breaks, as <see cref="PauseOverBreaks"/> says. Its duration includes them.</summary>
    /// <param name="earliestStart">The start of the window.</param>
    /// <param name="latestEnd">The end of the window.</param>
    /// <param name="work">How long it would take without breaks. It is kept from being negative.</param>
    /// <param name="calendar">The breaks.</param>
    /// <param name="name">The name of its start variable.</param>
    /// <exception cref="InputException">The work is always negative.</exception>
    public TaskVar NewPausingTask(long earliestStart, long latestEnd, IntExpr work, WorkCalendar calendar, string? name = null) =>
        DeclarePausingTask(earliestStart, latestEnd, work, calendar, name, isOptional: false);

    /// <summary>As <see cref="NewPausingTask"/>, for a task that may be left out; see <see cref="NewOptionalTask"/>.</summary>
    /// <inheritdoc cref="NewPausingTask"/>
    public TaskVar NewOptionalPausingTask(long earliestStart, long latestEnd, IntExpr work, WorkCalendar calendar, string? name = null) =>
        DeclarePausingTask(earliestStart, latestEnd, work, calendar, name, isOptional: true);

    private static void AddCalendar(StatementBuilder s, TaskVar task, IntExpr work, WorkCalendar calendar, bool pauses) => s.Add(
        "calendar", s.View(task.Start), s.View(work), s.View(task.Duration), s.Atoms([task.IsPresent]), calendar.From, calendar.To, pauses ? 1 : 0);

    private TaskVar DeclarePausingTask(long earliestStart, long latestEnd, IntExpr work, WorkCalendar calendar, string? name, bool isOptional)
    {
        (long least, long most) = BoundsOf(work);
        if (most < 0)
        {
            throw new InputException($"the work of {name ?? "a task"} is negative: {work}");
        }

        // An absent task lasts as long as its work, even if that does not fit the window.
        long window = Arithmetic.SubtractSaturated(latestEnd, earliestStart);
        long longest = Math.Clamp(Math.Min(most + calendar.RestWithin(earliestStart, latestEnd), window), most, IntView.Limit);
        IntVar length = NewAuxiliaryInt(Math.Max(least, 0), longest, name is null ? null : $"{name}.duration");
        TaskVar task = DeclareTask(earliestStart, latestEnd, length, name, isOptional);
        PauseOverBreaks(task, work, calendar, $"the calendar of {name ?? "a task"}");
        return task;
    }
}

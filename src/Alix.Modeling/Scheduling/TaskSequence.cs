using static System.FormattableString;

namespace Alix;

/// <summary>
/// The tasks of one machine, with set-ups between them. Tasks are numbered from 0, in the order in which they were given. The
/// variables for successors are added to the model when one is first asked for, so ask before you solve.
/// </summary>
public sealed class TaskSequence
{
    private readonly Model _model;
    private readonly TaskVar[] _tasks;
    private readonly long[] _families;
    private readonly SquareMatrix _setups;
    private readonly string? _name;
    private IntVar[]? _next;
    private IntExpr? _setupTime;

    internal TaskSequence(Model model, TaskVar[] tasks, long[] families, SquareMatrix setups, string? name)
    {
        (_model, _tasks, _name) = (model, tasks, name);
        (_families, _setups) = (families, setups);
        if (families.Length != tasks.Length)
        {
            throw new InputException(Invariant($"{Subject} has {families.Length} families for {tasks.Length} tasks"));
        }

        if (Array.FindIndex(families, family => family < 0 || family >= setups.Side) is >= 0 and int task)
        {
            throw new InputException(Invariant(
                $"task {task} of {Subject} is of family {families[task]}, but the set-ups have {setups.Side} families, counted from 0"));
        }

        Statement = model.Post("sequence", s =>
        [
            s.Views(tasks.Select(t => t.Start)), s.Views(tasks.Select(t => t.Duration)), s.Atoms(tasks.Select(t => t.IsPresent)),
            families, setups.Cells, Array.Empty<IntView>(),
        ], name);
    }

    /// <summary>The statement that keeps the tasks in sequence.</summary>
    public Statement Statement { get; }

    /// <summary>The tasks.</summary>
    public IReadOnlyList<TaskVar> Tasks => _tasks;

    private string Subject => _name ?? nameof(Model.Sequence);

    private IntVar[] Successors => _next ??= DeclareSuccessors();

    /// <summary>The number of the first task, or the count of the tasks if none is present.</summary>
    public IntExpr First() => Successors[^1];

    /// <summary>The number of the task that directly follows one: the count of the tasks if it is last, and its own if it is absent.</summary>
    /// <exception cref="InputException">There is no such task.</exception>
    public IntExpr Next(int task) => task >= 0 && task < _tasks.Length
        ? Successors[task]
        : throw new InputException(Invariant($"{Subject} has {_tasks.Length} tasks, counted from 0, and so no task {task}"));

    /// <summary>The sum of the set-up times between neighbours.</summary>
    public IntExpr SetupTime() => _setupTime ??= Total(_setups);

    /// <summary>The sum of the costs of changing from each task to the one that directly follows it.</summary>
    /// <param name="costs">A row for each family, with the cost of changing to each family.</param>
    /// <exception cref="InputException">The matrix has another size than the set-ups.</exception>
    public IntExpr SetupCost(IEnumerable<IEnumerable<long>> costs)
    {
        var matrix = new SquareMatrix(costs, $"the set-up costs of {Subject}", -Problem.DefaultBound);
        return matrix.Side == _setups.Side
            ? Total(matrix)
            : throw new InputException(Invariant($"{Subject} has set-up costs for {matrix.Side} families, and times for {_setups.Side}"));
    }

    /// <inheritdoc cref="SetupCost(IEnumerable{IEnumerable{long}})"/>
    public IntExpr SetupCost(IEnumerable<IEnumerable<int>> costs) => SetupCost(SquareMatrix.Widened(costs));

    /// <summary>The numbers of the present tasks in a solution, first to last. It adds no variables.</summary>
    /// <remarks>Unless the solution has successors, tasks of duration 0 that start together come by their numbers.</remarks>
    public int[] OrderIn(Solution solution)
    {
        int[] present = [.. Enumerable.Range(0, _tasks.Length).Where(task => solution[_tasks[task].IsPresent])];
        if (_next is null || !solution.Has(_next[^1]) || !solution.Model.Knows(_next[^1]))
        {
            return [.. present.OrderBy(task => (solution[_tasks[task].Start], solution[_tasks[task].Duration]))];
        }

        List<int> order = [];
        for (long task = solution[_next[^1]]; task < _tasks.Length && order.Count < present.Length; task = solution[_next[task]])
        {
            order.Add((int)task);
        }

        return [.. order];
    }

    private IntExpr Total(SquareMatrix costs) => Enumerable.Range(0, _tasks.Length).Sum(task => _model.Lookup(
        [.. _families.Select((family, after) => after == task ? 0 : costs[_families[task], family]), 0], Successors[task]));

    private IntVar[] DeclareSuccessors()
    {
        IntVar[] next = _model.NewInts(_tasks.Length + 1, 0, _tasks.Length, _name is null ? null : $"{_name}.next");
        IntView[] views = Array.ConvertAll(next, x => IntView.Of(x.Index));
        Statement.Strengthen(part => part.Kind != "sequence"
            ? part
            : new Constraint(part.Kind, [.. part.Arguments[..^1], views]) { Condition = part.Condition, Strength = part.Strength });
        return next;
    }
}

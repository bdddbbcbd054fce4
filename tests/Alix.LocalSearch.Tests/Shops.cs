namespace Alix.LocalSearch.Tests;

/// <summary>One random shop, written in several ways.</summary>
/// <param name="seed">The seed of its data.</param>
/// <param name="jobs">The number of jobs.</param>
/// <param name="machines">The number of machines, and of steps in a job.</param>
/// <param name="options">The number of machines that can do each step.</param>
/// <param name="longest">The longest duration.</param>
internal sealed class Shops(int seed, int jobs, int machines, int options, int longest = 30)
{
    private static readonly int[][] Setups = [[0, 2, 3], [3, 0, 2], [2, 3, 0]];

    private readonly (int Machine, int Duration)[][] _steps = Draw(new Random(seed), jobs, machines, options, longest);

    public static TheoryData<string> FixedWays => ["starts", "ends", "cumulative", "diffn"];

    public static TheoryData<string> FlexibleWays => ["options", "machine variables", "demands", "rows"];

    public static TheoryData<string> SetupWays => ["sequence", "pairs", "circuit"];

    /// <summary>The starts of the model that was made last.</summary>
    public IntExpr[] Starts { get; private set; } = [];

    private int Horizon => _steps.Sum(step => step.Max(option => option.Duration) + 3);

    public long DurationsBefore(int step) => _steps.Take(step).Sum(ways => ways[0].Duration);

    public Model Make(string way)
    {
        var model = new Model();
        var on = new List<(TaskVar Task, int Job)>[machines];
        Array.ForEach([.. Enumerable.Range(0, machines)], machine => on[machine] = []);
        IntVar[] chosen = [.. _steps.Select(step => model.NewInt(IntSet.Of([.. step.Select(option => (long)option.Machine)])))];
        TaskVar[] tasks = [.. _steps.Select((_, step) => NewStep(model, way, step, chosen[step], on))];
        for (int step = 0; step < tasks.Length; step++)
        {
            model.Add(step % machines == 0 ? true : tasks[step - 1].End <= tasks[step].Start);
        }

        if (way is "rows" or "diffn")
        {
            model.Diffn(tasks.Select((task, step) => new Box(task.Start, chosen[step], task.Duration, 1)));
        }
        else
        {
            Array.ForEach(on, machine => AddMachine(model, way, machine));
        }

        Starts = Array.ConvertAll(tasks, task => task.Start);
        return model.Minimize(Expr.Max(tasks.Where((_, step) => step % machines == machines - 1).Select(task => task.End)));
    }

    private static (int, int)[][] Draw(Random random, int jobs, int machines, int options, int longest) =>
    [
        .. Enumerable.Range(0, jobs).SelectMany(_ => Enumerable.Range(0, machines).OrderBy(_ => random.Next()).ToArray())
            .Select(first => Enumerable.Range(first, options)
                .Select(machine => (machine % machines, random.Next(1, longest + 1))).ToArray()),
    ];

    private static void AddMachine(Model model, string way, List<(TaskVar Task, int Job)> on)
    {
        TaskVar[] tasks = [.. on.Select(each => each.Task)];
        int Setup(int a, int b) => Setups[on[a].Job % Setups.Length][on[b].Job % Setups.Length];
        IEnumerable<(int A, int B)> pairs = Enumerable.Range(0, tasks.Length)
            .SelectMany(_ => Enumerable.Range(0, tasks.Length), (a, b) => (a, b));
        switch (way)
        {
            case "cumulative":
                model.Cumulative(tasks, tasks.Select(_ => 2), 3);
                break;
            case "demands":
                model.Cumulative(tasks.Select(task => new TaskVar(task.Start, task.Duration)),
                    tasks.Select(task => (IntExpr)task.IsPresent), 1);
                break;
            case "sequence":
                model.Sequence(tasks, Setups, on.Select(each => each.Job % Setups.Length));
                break;
            case "pairs":
                model.Disjunctive(tasks);
                pairs.Where(pair => pair.A < pair.B).ToList().ForEach(pair =>
                    model.Add(tasks[pair.A].Precedes(tasks[pair.B],
                        Setup(pair.A, pair.B)) | tasks[pair.B].Precedes(tasks[pair.A], Setup(pair.B, pair.A))));
                break;
            case "circuit":
                model.Disjunctive(tasks);
                IntVar[] next = model.NewInts(tasks.Length + 1, 0, tasks.Length);
                model.Subcircuit(next);
                tasks.Index().ToList().ForEach(each => model.Add(each.Item.IsPresent.Iff(next[each.Index] != each.Index)
                    & each.Item.IsPresent.Implies(next[^1] != tasks.Length)));
                pairs.Where(pair => pair.A != pair.B).ToList().ForEach(pair =>
                    model.Add(tasks[pair.A].End + Setup(pair.A, pair.B) <= tasks[pair.B].Start).OnlyIf(next[pair.A] == pair.B));
                break;
            default:
                model.Disjunctive(tasks);
                break;
        }
    }

    private TaskVar NewStep(Model model, string way, int step, IntVar chosen, List<(TaskVar, int)>[] on)
    {
        (int Machine, int Duration)[] ways = _steps[step];
        if (ways is [var (only, duration)])
        {
            TaskVar plain = way == "ends"
                ? new TaskVar(model.NewInt(duration, Horizon) - duration, duration)
                : model.NewTask(0, Horizon, duration);
            on[only].Add((plain, step / machines));
            return plain;
        }

        if (way is "machine variables" or "demands" or "rows")
        {
            int[] durations = [.. Enumerable.Range(0, machines)
                .Select(machine => ways.FirstOrDefault(option => option.Machine == machine).Duration)];
            TaskVar looked = model.NewTask(0, Horizon, durations.At(chosen));
            Array.ForEach(ways, option =>
                on[option.Machine].Add((new TaskVar(looked.Start, option.Duration, chosen == option.Machine), step / machines)));
            return looked;
        }

        TaskVar task = model.NewTask(0, Horizon, model.NewInt(ways.Min(option => option.Duration), ways.Max(option => option.Duration)));
        TaskVar[] each = Array.ConvertAll(ways, option => model.NewOptionalTask(0, Horizon, option.Duration));
        model.Alternative(task, each);
        ways.Zip(each).ToList().ForEach(option => on[option.First.Machine].Add((option.Second, step / machines)));
        return task;
    }
}

namespace Alix.LocalSearch.Tests;

public class ScheduleTests
{
    private const long Work = 60_000_000;

    [Theory]
    [MemberData(nameof(Shops.FixedWays), MemberType = typeof(Shops))]
    public void A_job_shop_is_understood_however_it_is_written(string way) => IsUnderstood(new Shops(1, 20, 10, 1), way, "starts");

    [Theory]
    [MemberData(nameof(Shops.FlexibleWays), MemberType = typeof(Shops))]
    public void A_flexible_shop_is_understood_however_it_is_written(string way) => IsUnderstood(new Shops(2, 12, 6, 2), way, "options");

    [Theory]
    [MemberData(nameof(Shops.SetupWays), MemberType = typeof(Shops))]
    public void Set_ups_are_understood_however_they_are_written(string way) => IsUnderstood(new Shops(3, 10, 5, 2), way, "sequence");

    [Theory]
    [MemberData(nameof(Shops.FixedWays), MemberType = typeof(Shops))]
    public void Small_job_shops_are_still_proved(string way) => AreProved(way, seed => new Shops(seed, 3, 3, 1, longest: 4));

    [Theory]
    [MemberData(nameof(Shops.FlexibleWays), MemberType = typeof(Shops))]
    [MemberData(nameof(Shops.SetupWays), MemberType = typeof(Shops))]
    public void Small_flexible_shops_are_still_proved(string way) => AreProved(way, seed => new Shops(seed, 2, 2, 2, longest: 3));

    [Theory]
    [InlineData("tabu")]
    [InlineData("annealing")]
    public void Each_improver_beats_the_tree_on_a_large_shop(string improver)
    {
        var shop = new Shops(4, 30, 15, 1);
        Assert.InRange(Runs.Solve(shop.Make("starts"), Work, Runs.Only(improver))
            .Cost, 0, Runs.Solve(shop.Make("starts"), Work, Runs.WithoutLocalSearch).Cost - 1);
    }

    [Fact]
    public void Side_constraints_that_ask_for_delays_and_for_haste_are_kept_at_a_small_price()
    {
        var shop = new Shops(5, 15, 10, 1);
        long plain = Runs.Solve(shop.Make("starts"), Work).Cost;
        Model model = shop.Make("starts");
        IntExpr[] s = shop.Starts;
        model.Add(s[0] + s[10] + s[20] >= 200 & s[39] + s[49] <= 560 & Expr.Abs(s[50] - s[60]) <= 5 & (s[72] >= s[84] | s[91] >= s[105]));
        Outcome outcome = Runs.Solve(model, 4 * Work);
        Assert.InRange(outcome.Cost, 0, plain * 1.1);
        Assert.InRange(outcome.Refusals, 1, 5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_project_on_a_grid_of_starts_gets_near_its_energy_bound(int grid)
    {
        const int Capacity = 10;
        (var random, var model) = (new Random(1), new Model());
        int[] durations = [.. Enumerable.Range(0, 80).Select(_ => grid * random.Next(1, 8))],
            demands = Array.ConvertAll(durations, _ => random.Next(1, 6));
        TaskVar[] tasks = Array.ConvertAll(durations, duration => new TaskVar(grid * model.NewInt(0, 600), duration));
        model.Add(Expr.All(tasks.Skip(20).Select((task, i) => tasks[random.Next(i + 1)].Precedes(task))));
        model.Cumulative(tasks, demands, Capacity);
        Outcome outcome = Runs.Solve(model.Minimize(Expr.Max(tasks.Select(task => task.End))), Work, Runs.Only("annealing"));
        Assert.InRange(outcome.Cost, 0, 1.04 * durations.Zip(demands).Sum(task => task.First * task.Second) / Capacity);
        Assert.Equal(0, outcome.Refusals);
    }

    [Fact]
    public void Tardiness_with_pauses_and_set_up_costs_is_lowered_without_a_refusal()
    {
        Outcome outcome = Runs.Solve(Factory(40), Work);
        Assert.InRange(outcome.Cost, 0, Runs.Solve(Factory(40), Work, Runs.WithoutLocalSearch).Cost * 0.8);
        Assert.Equal(0, outcome.Refusals);
    }

    [Fact]
    public void Three_thousand_tasks_have_a_schedule_without_a_failure()
    {
        SolveResult result = new Shops(6, 300, 10, 1).Make("starts").Solve(new() { SolutionLimit = 1 });
        Assert.NotNull(result.Solution);
        Assert.Equal(0, result.Statistics.Failures);
    }

    [Fact]
    public void Optional_orders_of_two_steps_with_options_are_all_accepted_at_once()
    {
        (var random, var model) = (new Random(1), new Model());
        List<TaskVar>[] machines = [[], [], [], []];
        BoolVar[] accepted = model.NewBools(60);
        foreach (BoolVar order in accepted)
        {
            TaskVar[] steps = [new(model.NewInt(0, 2000), model.NewInt(3, 14), order),
                new(model.NewInt(0, 2000), model.NewInt(3, 14), order)];
            model.Add(steps[0].Precedes(steps[1]));
            foreach ((int m, List<TaskVar> machine) in machines.Index())
            {
                machine.Add(model.NewOptionalTask(0, 2000, random.Next(3, 15)));
                _ = m % 2 == 1 ? model.Alternative(steps[m / 2], [machines[m - 1][^1], machine[^1]]) : null;
            }
        }

        Array.ForEach(machines, machine => model.Disjunctive(machine));
        Outcome outcome = Runs.Solve(model.Maximize(accepted.Sum()), Work);
        Assert.Equal((60, 1, 0), (outcome.Cost, outcome.Proposals, outcome.Refusals));
    }

    [Fact]
    public void A_small_buffer_and_deadlines_within_shifts_are_kept_by_a_proposal()
    {
        (var random, var model) = (new Random(1), new Model());
        TaskVar[] Stage(int longest) => [.. Enumerable.Range(0, 80).Select(_ => model.NewTask(0, 3000, random.Next(2, longest)))];
        (TaskVar[] fast, TaskVar[] slow) = (Stage(5), Stage(12));
        model.Disjunctive(fast);
        model.Disjunctive(slow);
        model.AvoidBreaks(slow, WorkCalendar.OfShifts(Enumerable.Range(0, 60).Select(day => (50L * day, (50L * day) + 40))));
        model.Reservoir([.. fast.Select(task => task.AtEnd(1)), .. slow.Select(task => task.AtStart(-1))], min: 0, max: 2);
        model.Add(Expr.All(Enumerable.Range(0, 80).Select(i => fast[i].Precedes(slow[i]) & slow[i].EndsBy(40 + (12 * (i * 37 % 80))))));
        Outcome outcome = Runs.Solve(model, Work);
        Assert.Equal((true, 1), (outcome.Result.HasSolution, outcome.Proposals - outcome.Refusals));
    }

    private static Model Factory(int count)
    {
        (var random, var model) = (new Random(2), new Model());
        var shifts = WorkCalendar.OfShifts(Enumerable.Range(0, 40).Select(day => (24L * day, (24L * day) + 16)));
        TaskVar[] tasks = [.. Enumerable.Range(0, count).Select(_ => model.NewPausingTask(0, 900, random.Next(1, 9), shifts))];
        int[][] setups = [[0, 3, 1], [1, 0, 4], [2, 1, 0]];
        TaskSequence line = model.Sequence(tasks, setups, tasks.Select(_ => random.Next(3)));
        return model.Minimize(tasks.Sum(task => Expr.Max(0, task.End - random.Next(20, 300))) + (5 * line.SetupTime()));
    }

    private static void IsUnderstood(Shops shop, string way, string plainest)
    {
        Outcome outcome = Runs.Solve(shop.Make(way), 2 * Work);
        Assert.Equal((true, 0), (outcome.Proposals > 1, outcome.Refusals));
        Assert.InRange(outcome.Cost, 0, Runs.Solve(shop.Make(plainest), 2 * Work).Cost * 1.05);
    }

    private static void AreProved(string way, Func<int, Shops> shop) =>
        Assert.InRange(Enumerable.Range(0, 12)
            .Sum(seed => Runs.ProvesTheOptimum(() => shop(seed).Make(way), seed).Proposals), 6, int.MaxValue);
}

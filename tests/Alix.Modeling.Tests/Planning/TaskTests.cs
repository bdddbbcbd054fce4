using static Alix.Modeling.Tests.Planning.Oracle;

namespace Alix.Modeling.Tests.Planning;

public sealed class TaskTests
{
    private const int Seeds = 60, Horizon = 6;
    private const long Absent = -1;

    [Fact]
    public void A_sequence_keeps_the_setups_between_neighbours() => ForRandomTasks((seed, random, model, tasks, plans) =>
    {
        long[][] setups = Matrix(random, 3, 4), costs = Matrix(random, 3, 9);
        int[] families = [.. tasks.Select(_ => random.Next(3))];
        TaskSequence machine = model.Sequence(tasks, setups, families);
        var lines = plans.SelectMany(plan => Orders([.. plan.Present]), (plan, order) => (Plan: plan, Order: order))
            .Where(line => line.Order.Zip(line.Order.Skip(1)).All(pair =>
                line.Plan.End(pair.First) + setups[families[pair.First]][families[pair.Second]] <= line.Plan.Starts[pair.Second])).ToArray();

        // Half of the models are solved before the successors are asked for.
        if (seed % 2 == 0)
        {
            Agree(seed, model, StartsOf(tasks), lines.Select(line => line.Plan.Starts).Distinct());
        }

        int n = tasks.Length;
        IntExpr[] shown = [.. StartsOf(tasks), .. Enumerable.Range(0, n).Select(machine.Next), machine.First(), machine.SetupTime(), machine.SetupCost(costs)];
        Agree(seed, model, shown, lines.Select(line => (long[])
        [
            .. line.Plan.Starts,
            .. Enumerable.Range(0, n).Select(task => line.Order.Contains(task) ? line.Order.SkipWhile(t => t != task).Skip(1).FirstOrDefault(n) : task),
            line.Order.FirstOrDefault(n), Total(line.Order, setups), Total(line.Order, costs),
        ]));
        Assert.All(model.Solutions().Take(5), solution => Assert.Equal(solution[shown[^1]], Total(machine.OrderIn(solution), costs)));

        long Total(int[] order, long[][] matrix) => order.Zip(order.Skip(1)).Sum(pair => matrix[families[pair.First]][families[pair.Second]]);
    });

    [Fact]
    public void A_sequence_with_hundreds_of_families_keeps_its_setups() => ForRandomTasks((seed, random, model, tasks, plans) =>
    {
        const int Families = 260;
        long[][] few = Matrix(random, 3, 5);
        long[][] setups = [.. Enumerable.Range(0, Families).Select(from =>
            Enumerable.Range(0, Families).Select(to => from < 3 && to < 3 ? few[from][to] : 1).ToArray())];
        model.Sequence([.. tasks, .. Enumerable.Repeat(new TaskVar(0, 1, false), Families - tasks.Length)], setups);
        Agree(seed, model, StartsOf(tasks), Starts(plans, plan => Orders([.. plan.Present]).Any(order =>
            order.Zip(order.Skip(1)).All(pair => plan.End(pair.First) + setups[pair.First][pair.Second] <= plan.Starts[pair.Second]))));
    }, seeds: 12);

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void A_large_machine_gets_a_schedule(bool hasShortCuts, bool hasSuccessors)
    {
        var random = new Random(1);
        var model = new Model();
        long[][] setups = [.. Matrix(random, 5, hasShortCuts ? 12 : 3).Select(row => row.Select(setup => setup + 1).ToArray())];
        TaskVar[] tasks = [.. Enumerable.Range(0, 130).Select(_ => model.NewTask(0, 3000, random.Next(1, 5)))];
        TaskSequence machine = model.Sequence(tasks, setups, tasks.Select((_, task) => task % 5));
        if (hasSuccessors)
        {
            model.Add(machine.Next(7) == 3);
        }

        Solution solution = model.Solve(new() { FailureLimit = 20_000 }).Solution!;
        int[] order = machine.OrderIn(solution);
        Assert.Equal(tasks.Length, order.Length);
        Assert.All(order.Zip(order.Skip(1)), pair =>
            Assert.True(solution[tasks[pair.First].End + setups[pair.First % 5][pair.Second % 5] <= tasks[pair.Second].Start]));
    }

    [Fact]
    public void Tasks_avoid_breaks() => ForRandomTasks((seed, random, model, tasks, plans) =>
    {
        (long From, long To)[] periods = Periods(random);
        model.AvoidBreaks(tasks, seed % 2 == 0 ? new WorkCalendar(periods) : WorkCalendar.OfShifts(periods));
        Agree(seed, model, StartsOf(tasks), Starts(plans, plan => Times.All(time => !plan.RunningAt(time).Any() || Covers(periods, time) == (seed % 2 == 1))));
    });

    [Fact]
    public void A_task_pauses_over_breaks()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var model = new Model();
            (long From, long To)[] breaks = Periods(random);
            (int end, bool isOptional) = (random.Next(3, 12), seed % 2 == 0);
            IntVar work = model.NewInt(0, 4);
            TaskVar task = isOptional ? model.NewOptionalPausingTask(0, end, work, new(breaks)) : model.NewPausingTask(0, end, work, new(breaks));
            IEnumerable<long[]> present =
                from start in Enumerable.Range(0, end + 1)
                from units in Enumerable.Range(0, 5)
                let worked = Enumerable.Range(start, 30).Where(time => !Covers(breaks, time)).Take(units).ToArray()
                let finish = units == 0 ? start : worked[^1] + 1
                where finish <= end && worked.FirstOrDefault(start) == start
                select new long[] { start, units, finish - start };
            IEnumerable<long[]> absent = Enumerable.Range(0, isOptional ? 5 : 0).Select(units => new[] { Absent, units, units });
            Agree(seed, model, [task.StartOr(Absent), work, task.Duration], present.Concat(absent));
        }
    }

    [Fact]
    public void A_capacity_changes_over_time() => ForRandomTasks((seed, random, model, tasks, plans) =>
    {
        int[] demands = [.. tasks.Select(_ => random.Next(1, 3))];
        int usual = random.Next(4), cut = random.Next(1, 4);
        (long From, long To, long Capacity)[] periods = [(cut + random.Next(2), cut + random.Next(2, 6), random.Next(5)), (random.Next(-2, 2), cut, random.Next(5))];
        model.CumulativeOverTime(tasks, demands, usual, periods);
        Agree(seed, model, StartsOf(tasks), Starts(plans, plan => Times.All(time => plan.RunningAt(time).Sum(task => demands[task])
            <= periods.Where(period => period.From <= time && time < period.To).Select(period => period.Capacity).FirstOrDefault(usual))));
    });

    [Fact]
    public void A_reservoir_stays_within_its_bounds() => ForRandomTasks((seed, random, model, tasks, plans) =>
    {
        int[] drawn = [.. tasks.Select(_ => random.Next(4))], filled = [.. tasks.Select(_ => random.Next(4))];
        model.Reservoir(tasks.SelectMany((task, i) => new[] { task.AtStart(-drawn[i]), task.AtEnd(filled[i]) }), min: 0, max: 4, initial: 2);
        Agree(seed, model, StartsOf(tasks), Starts(plans, plan => Times.All(time =>
            2 + plan.Present.Sum(task => (plan.End(task) <= time ? filled[task] : 0) - (plan.Starts[task] <= time ? drawn[task] : 0)) is >= 0 and <= 4)));
    });

    [Fact]
    public void A_reservoir_may_have_no_ceiling()
    {
        var model = new Model();
        IntVar[] times = model.NewInts(2, 0, 1);
        model.Reservoir([new(times[0], 5), new(times[1], -5)], 0, long.MaxValue);
        Agree(1, model, times, [[0, 0], [0, 1], [1, 1]]);
    }

    [Fact]
    public void A_task_spans_others() => ForRandomTasks((seed, _, model, tasks, plans) =>
    {
        IntVar length = model.NewAuxiliaryInt(0, 4);
        TaskVar span = seed % 2 == 0 ? model.NewOptionalTask(0, Horizon, length) : model.NewTask(0, Horizon, length);
        model.Span(span, tasks);
        Agree(seed, model, [.. StartsOf(tasks), span.StartOr(Absent), span.EndOr(Absent), span.DurationOr(0)],
            from plan in plans
            let first = plan.Present.Select(task => plan.Starts[task]).DefaultIfEmpty(Absent).Min()
            let last = plan.Present.Select(plan.End).DefaultIfEmpty(Absent).Max()
            where last - first <= 4 && (seed % 2 == 0 || first != Absent)
            select plan.Starts.Concat([first, last, last - first]));
    });

    [Fact]
    public void An_interval_ties_its_three_expressions_where_it_is_present()
    {
        var model = new Model();
        IntVar[] x = model.NewInts(3, -1, 2);
        TaskVar task = model.NewInterval(x[0], x[1], x[2], model.NewBool());
        Agree(1, model, [task.Start, task.Duration, task.End, task.IsPresent],
            Product<long>([[-1, 0, 1, 2], [-1, 0, 1, 2], [-1, 0, 1, 2], [0, 1]]).Where(v => v[3] == 0 || (v[1] >= 0 && v[0] + v[1] == v[2])));
    }

    [Fact]
    public void Bad_input_is_named()
    {
        var model = new Model();
        TaskVar[] two = [model.NewTask(0, 9, 1), model.NewTask(0, 9, 1)];
        int[][] square = [[0, 1], [1, 0]];
        Refuses("the set-ups of oven must be a square matrix, but row 1", () => model.Sequence(two, [[0, 1], [1]], name: "oven"));
        Refuses("the one from 1 to 0 is -1", () => model.Sequence(two, [[0, 1], [-1, 0]]));
        Refuses("1 rows of set-ups for 2 tasks", () => model.Sequence(two, [[0]]));
        Refuses("1 families for 2 tasks", () => model.Sequence(two, square, [0]));
        Refuses("task 1 of Sequence is of family 2", () => model.Sequence(two, square, [0, 2]));
        Refuses("no task 2", () => model.Sequence(two, square).Next(2));
        Refuses("costs for 1 families", () => model.Sequence(two, square).SetupCost([[0]]));
        Refuses("the break from 3 to 2 ends before", () => _ = new WorkCalendar([(3, 2)]));
        Refuses("the shift from 0 to 9223372036854775807 must lie within", () => WorkCalendar.OfShifts([(0, long.MaxValue)]));
        Refuses("the work of bake is negative", () => model.NewPausingTask(0, 9, -1, new([]), "bake"));
        Refuses("from 2 to 5 overlaps", () => model.CumulativeOverTime(two, [1, 1], 2, [(0, 3, 1), (2, 5, 1)]));
        Refuses("is negative: -1", () => model.CumulativeOverTime(two, [1, 1], 2, [(0, 3, -1)]));
        Refuses("1 demands for 2 tasks", () => model.CumulativeOverTime(two, [1], 2, []));
        Refuses("the initial level of tank is 0", () => model.Reservoir([], 1, 2, name: "tank"));
    }

    private static IEnumerable<int> Times => Enumerable.Range(0, Horizon + 1);

    private static IntExpr[] StartsOf(TaskVar[] tasks) => [.. tasks.Select(task => task.StartOr(Absent))];

    private static IEnumerable<long[]> Starts(Plan[] plans, Func<Plan, bool> holds) => plans.Where(holds).Select(plan => plan.Starts);

    private static (long From, long To)[] Periods(Random random) =>
        [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.NextInt64(-1, 8)).Select(from => (from, from + random.Next(4)))];

    private static bool Covers((long From, long To)[] periods, long time) => periods.Any(period => period.From <= time && time < period.To);

    private static void ForRandomTasks(Action<int, Random, Model, TaskVar[], Plan[]> test, int seeds = Seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            var model = new Model();
            long[] durations = [.. Enumerable.Range(0, seed % 15 == 0 ? seed % 2 : random.Next(2, 4)).Select(_ => random.NextInt64(3))];
            bool[] isOptional = [.. durations.Select(_ => random.Next(3) == 0)];
            TaskVar[] tasks = [.. durations.Select((d, i) => isOptional[i] ? model.NewOptionalTask(0, Horizon, d) : model.NewTask(0, Horizon, d))];
            IEnumerable<long[]> starts = Product(durations.Select((d, i) => IntSet.Range(isOptional[i] ? Absent : 0, Horizon - d).Values));
            test(seed, random, model, tasks, [.. starts.Select(each => new Plan(each, durations))]);
        }
    }

    private sealed record Plan(long[] Starts, long[] Durations)
    {
        public IEnumerable<int> Present => Enumerable.Range(0, Starts.Length).Where(task => Starts[task] != Absent);

        public long End(int task) => Starts[task] + Durations[task];

        public IEnumerable<int> RunningAt(long time) => Present.Where(task => Starts[task] <= time && time < End(task));
    }
}

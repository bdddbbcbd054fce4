namespace Alix.Formats.Tests.Library;

/// <summary>
/// Holds the predicates of <c>alix.mzn</c> against the C# API on the same random data. The tests of that API hold it against brute force.
/// </summary>
public sealed class PlanningLibraryTests : IDisposable
{
    private const int Seeds = 4, Horizon = 6, Absent = -1;

    private static readonly Func<Random, Model, Sample>[] Makers =
        [Sequence, SequenceWithSuccessors, Avoiding, Pausing, Capacity, Reservoir, Span, Interval, Tours, Vehicles, Arcs, ArcsFromADepot];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [FactNeeding("minizinc")]
    public void The_predicates_work_with_the_installed_MiniZinc() => Compare(Compiler.Installed(_scratch), "--no-chain-compression");

    [FactNeedingPackage]
    public void The_predicates_work_with_the_current_MiniZinc() => Compare(Compiler.Current(_scratch), seeds: 1);

    [TheoryNeeding("minizinc")]
    [InlineData("setup_sequence([0, 1], [1, 1], [1, 3], [| 0, 1 | 1, 0 |])", "task 2 is of family 3")]
    [InlineData("cumulative_over_time([0], [1], [1], 1, [0, 1], [2, 3], [1, 1])", "sorted and disjoint")]
    [InlineData("reservoir([0], [1], 5, 0, 2)", "the initial level 5")]
    [InlineData("route_cost(fleet_routes(1, 1, {}), 1, [| 0, 1 | 1, 0 |]) > 0", "indexed by 0..stops")]
    [InlineData("route_capacity(fleet_routes(3, 2, {}), 3, [4, 4], 5)", "indexed by 1..stops")]
    [InlineData("route_capacity(fleet_routes(3, 2, {}), 3, [2, 2, 3, 1], 5)", "indexed by 1..stops")]
    [InlineData("multiple_circuit([0], [0], [true])", "node 0, to itself")]
    public void Bad_data_is_named(string constraint, string cause) => Assert.Contains(
        cause, Compiler.Installed(_scratch).Compile($"include \"alix.mzn\"; constraint {constraint};").Run.Errors, StringComparison.Ordinal);

    private static void Compare(Compiler compiler, string? flag = null, int seeds = Seeds) => Assert.All(Makers, make =>
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var model = new Model();
            Sample sample = make(new Random(seed), model);
            string text = $"include \"alix.mzn\"; include \"globals.mzn\";\n{sample.Items}\n"
                + $"array[1..{sample.Shown.Length}] of var -99..99: shown :: add_to_output; constraint shown = {sample.ShownInMiniZinc};";
            (ToolRun compiled, string flatZinc) = compiler.Compile(text, flag is null ? [] : [flag]);
            Assert.True(compiled.Status == 0, $"{text}\n{compiled.Errors}");

            ToolRun run = ToolRun.Solve(flatZinc, "-a");
            Assert.Equal((0, ""), (run.Status, run.Errors));
            string[] expected = [.. model.Solutions().Select(solution => List(solution[sample.Shown])).Order(StringComparer.Ordinal)];
            string[] found = [.. run.Output.Split('\n').Where(line => line.StartsWith("shown", StringComparison.Ordinal))
                .Select(line => line[line.IndexOf('[', StringComparison.Ordinal)..(line.IndexOf(']', StringComparison.Ordinal) + 1)]).Order(StringComparer.Ordinal)];

            // Where the compiler has fixed all that is shown, it leaves that out of the FlatZinc.
            bool isFixed = found.Length == 0 && expected.Length == 1 && run.Output.Contains("----------", StringComparison.Ordinal);
            Assert.True(isFixed || expected.SequenceEqual(found), $"{text}\nhas {found.Length} solutions for {expected.Length}");
        }
    });

    private static Sample Sequence(Random random, Model model)
    {
        (TaskVar[] tasks, Sample sample) = Tasks(random, model);
        (int[][] setups, int[] families) = (Matrix(random, 3, 4), Numbers(random, 3, 3));
        model.Sequence(tasks, setups, families);
        return sample.With($"setup_sequence(s, d, {List(families)}, {Grid(setups)})");
    }

    private static Sample SequenceWithSuccessors(Random random, Model model)
    {
        (TaskVar[] tasks, Sample sample) = Tasks(random, model);
        (int[][] setups, int[][] costs, int[] families) = (Matrix(random, 2, 3), Matrix(random, 2, 9), Numbers(random, 3, 2));
        TaskSequence machine = model.Sequence(tasks, setups, families);
        return new Sample(
            $"{sample.Items} array[1..3] of var 0..5: next; var 0..5: first; constraint setup_sequence(s, d, {List(families)}, {Grid(setups)}, next, first);",
            $"{sample.ShownInMiniZinc} ++ next ++ [first, setup_cost(next, {List(families)}, {Grid(costs)})]",
            [.. sample.Shown, .. tasks.Select((_, task) => machine.Next(task) + 1), machine.First() + 1, machine.SetupCost(costs)]);
    }

    private static Sample Avoiding(Random random, Model model)
    {
        (TaskVar[] tasks, Sample sample) = Tasks(random, model);
        (long[] from, long[] to) = Periods(random);
        model.AvoidBreaks(tasks, new WorkCalendar(from.Zip(to)));
        return sample.With($"avoid_breaks(s, d, {List(from)}, {List(to)})");
    }

    private static Sample Pausing(Random random, Model model)
    {
        (long[] from, long[] to) = Periods(random);
        IntVar work = model.NewInt(0, 3);
        TaskVar task = model.NewOptionalPausingTask(0, 9, work, new WorkCalendar(from.Zip(to)));
        return new Sample(
            $"var opt 0..9: s; var 0..3: w; var 0..20: d; constraint pause_over_breaks(s, w, d, {List(from)}, {List(to)}) /\\ end_or(s, d, 0) <= 9;",
            "[start_or(s, -1), w, d]",
            [task.StartOr(Absent), work, task.Duration]);
    }

    private static Sample Capacity(Random random, Model model)
    {
        (TaskVar[] tasks, Sample sample) = Tasks(random, model);
        (long[] from, long[] to) = Periods(random);
        (int[] demands, int[] levels, int usual) = ([1, 2, 1], Numbers(random, from.Length, 5), random.Next(1, 4));
        model.CumulativeOverTime(tasks, demands, usual, from.Select((begin, k) => (begin, to[k], (long)levels[k])));
        return sample.With($"cumulative_over_time(s, d, {List(demands)}, {usual}, {List(from)}, {List(to)}, {List(levels)})");
    }

    private static Sample Reservoir(Random random, Model model)
    {
        (TaskVar[] tasks, Sample sample) = Tasks(random, model);
        int[] changes = [random.Next(1, 4), -random.Next(1, 4), random.Next(-1, 2)];
        model.Reservoir(tasks.Select((task, i) => task.AtStart(changes[i])), 0, 2, initial: 1);
        return sample.With($"reservoir(s, {List(changes)}, 1, 0, 2)");
    }

    private static Sample Span(Random random, Model model)
    {
        (TaskVar[] tasks, Sample sample) = Tasks(random, model);
        TaskVar span = model.NewOptionalTask(0, Horizon, model.NewAuxiliaryInt(0, 4));
        model.Span(span, tasks);
        return new Sample(
            $"{sample.Items} var opt 0..{Horizon}: begin; var 0..4: takes; constraint task_span(begin, takes, s, d);",
            $"{sample.ShownInMiniZinc} ++ [start_or(begin, -1), end_or(begin, takes, -1)]",
            [.. sample.Shown, span.StartOr(Absent), span.EndOr(Absent)]);
    }

    private static Sample Interval(Random random, Model model)
    {
        int latest = random.Next(1, 4);
        TaskVar begin = model.NewOptionalTask(0, 2, 0);
        TaskVar task = model.NewInterval(begin.Start, model.NewInt(-1, 2), model.NewInt(0, latest), begin.IsPresent);
        return new Sample(
            $"var opt 0..2: s; var -1..2: d; var 0..{latest}: e; constraint task_interval(s, d, e);", "[start_or(s, -1), d, e]", [task.StartOr(Absent), task.Duration, task.End]);
    }

    private static Sample Tours(Random random, Model model) => Day(random, model).Sample;

    private static Sample Vehicles(Random random, Model model)
    {
        (Routes routes, Sample sample) = Day(random, model);
        model.Add(!routes.IsVisited(0) | routes.Arrival(0) <= 4);
        IEnumerable<int> stops = Enumerable.Range(0, routes.Stops.Count);
        return new Sample(
            $"{sample.Items} constraint next[1] = 1 \\/ arrival[1] <= 4;",
            $"{sample.ShownInMiniZinc} ++ route_vehicles(next, 4) ++ route_loads(next, 4, demand)",
            [.. sample.Shown, .. stops.Select(stop => routes.Vehicle(stop) + 1), .. stops.Select(routes.Load)]);
    }

    private static Sample Arcs(Random random, Model model) => Graph(random, model, "arc_circuit", "", arcs => model.ArcCircuit(arcs));

    private static Sample ArcsFromADepot(Random random, Model model)
    {
        int? most = random.Next(3) is > 0 and int limit ? limit : null;
        return Graph(random, model, "multiple_circuit", most is null ? "" : $", {most}", arcs => model.MultipleCircuit(arcs, most));
    }

    private static Sample Graph(Random random, Model model, string predicate, string more, Action<(int, int, BoolExpr)[]> state)
    {
        int[] nodes = [0, 2, 3, 5];
        (int From, int To, BoolExpr Literal)[] arcs = [.. nodes.SelectMany(_ => nodes, (from, to) => (from, to)).Skip(1)
            .SelectMany(arc => Enumerable.Repeat(arc, (random.Next(6) + 3) / 4)).Select(arc => (arc.from, arc.to, model.NewBool()))];
        state(arcs);
        return new Sample(
            $"array[1..{arcs.Length}] of var bool: taken; constraint {predicate}({List(arcs.Select(arc => arc.From))}, {List(arcs.Select(arc => arc.To))}, taken{more});",
            "[bool2int(x) | x in taken]",
            [.. arcs.Select(arc => arc.Literal)]);
    }

    private static (Routes Routes, Sample Sample) Day(Random random, Model model)
    {
        (int[][] distances, int[][] times) = (Matrix(random, 5, 9), Matrix(random, 5, 3));
        var fleet = new Fleet(random.Next(1, 4)) { Capacity = random.Next(3, 8), Earliest = 1, Latest = 12, FixedCost = random.Next(3) };
        Stop[] stops = [.. Enumerable.Range(1, 4).Select(place => new Stop(place)
        {
            Demand = random.Next(5), Service = random.Next(2), Earliest = random.Next(4), Latest = random.Next(4, 14),
            Penalty = random.Next(2) == 0 ? null : random.Next(9),
        })];
        Routes routes = model.NewRoutes(fleet, stops, distances, times);
        string items = $$"""
            array[int] of var int: next = fleet_routes(4, {{fleet.Vehicles}}, {{{string.Join(',', stops.Where(stop => stop.Penalty is not null).Select(stop => stop.Place))}}});
            array[int] of int: demand = {{Of(stop => stop.Demand)}};
            constraint route_capacity(next, 4, demand, {{fleet.Capacity}});
            array[int] of var int: arrival = route_arrivals(next, 4, {{Grid(times)}}, {{Of(stop => stop.Service)}}, {{Of(stop => stop.Earliest)}}, {{Of(stop => stop.Latest)}}, 1, 12);
            """;
        return (routes, new Sample(
            items,
            $"route_successors(next, 4) ++ [route_cost(next, 4, {Grid(distances)}), route_cost(next, 4, {Grid(distances)}, {Of(stop => stop.Penalty)}, {fleet.FixedCost})]",
            [.. stops.Select((_, stop) => (routes.Next(stop) + 1) % 5), routes.Distance, routes.Cost]));

        string Of(Func<Stop, long?> value) => List(stops.Select(stop => value(stop) ?? 0));
    }

    private static (TaskVar[] Tasks, Sample Sample) Tasks(Random random, Model model)
    {
        int[] durations = Numbers(random, 3, 3);
        int mandatory = random.Next(4);
        TaskVar[] tasks = [.. durations.Select((d, i) => i < mandatory ? model.NewTask(0, Horizon, d) : model.NewOptionalTask(0, Horizon, d))];
        string items = $"""
            array[1..3] of var {(mandatory == 3 ? "" : "opt")} 0..{Horizon}: s; array[1..3] of int: d = {List(durations)};
            constraint forall (i in 1..3) (end_or(s[i], d[i], 0) <= {Horizon}) /\ forall (i in 1..{mandatory}) (occurs(s[i]));
            """;
        return (tasks, new Sample(items, "[start_or(x, -1) | x in s]", [.. tasks.Select(task => task.StartOr(Absent))]));
    }

    private static (long[] From, long[] To) Periods(Random random)
    {
        long[] from = [.. Enumerable.Range(0, random.Next(3)).Select(k => (3L * k) + random.Next(2))];
        return (from, [.. from.Select(begin => begin + random.Next(1, 3))]);
    }

    private static int[] Numbers(Random random, int count, int below) => [.. Enumerable.Range(0, count).Select(_ => random.Next(below))];

    private static int[][] Matrix(Random random, int side, int below) => [.. Enumerable.Range(0, side).Select(_ => Numbers(random, side, below))];

    private static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";

    private static string Grid(int[][] rows) => $"array2d(0..{rows.Length - 1}, 0..{rows.Length - 1}, {List(rows.SelectMany(row => row))})";

    /// <summary>MiniZinc items, and the values that tell solutions apart in both languages.</summary>
    private sealed record Sample(string Items, string ShownInMiniZinc, IntExpr[] Shown)
    {
        public Sample With(string constraint) => this with { Items = $"{Items} constraint {constraint};" };
    }
}

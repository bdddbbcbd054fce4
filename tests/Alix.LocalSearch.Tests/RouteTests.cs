namespace Alix.LocalSearch.Tests;

public class RouteTests
{
    private const long Work = 100_000_000;

    private static readonly Lazy<long> Plain = new(() => Runs.Solve(Town.Make("elements"), Work).Cost);

    private static Towns Town => new(1, 40, 10);

    [Theory]
    [MemberData(nameof(Towns.Ways), MemberType = typeof(Towns))]
    public void Routes_are_understood_however_they_are_written(string way)
    {
        Outcome outcome = Runs.Solve(Town.Make(way), Work);
        Assert.Equal((true, 0), (outcome.Proposals > 1, outcome.Refusals));
        Assert.InRange(outcome.Cost, Plain.Value * 0.97, Plain.Value * 1.03);
    }

    [Fact]
    public void The_moves_beat_the_tree() =>
        Assert.InRange(Plain.Value, 0, Runs.Solve(Town.Make("elements"), Work, Runs.WithoutLocalSearch).Cost * 0.9);

    [Theory]
    [MemberData(nameof(Towns.Ways), MemberType = typeof(Towns))]
    public void Small_problems_are_still_proved(string way) => AreProved(way, null);

    [Fact]
    public void Optional_stops_are_left_out_where_that_pays() => AreProved("fleet", 40);

    [Fact]
    public void Optional_stops_are_understood()
    {
        Outcome outcome = Runs.Solve(Town.Make("fleet", penalty: 15), Work);
        Assert.Equal(0, outcome.Refusals);
        Assert.InRange(outcome.Cost, 0, Math.Min(Plain.Value, 40 * 15) - 1);
    }

    [Fact]
    public void Side_constraints_on_vehicles_and_arrivals_are_kept_at_a_small_price()
    {
        Towns town = Town;
        Model model = town.Make("fleet");
        Alix.Routes routes = town.Routes!;
        model.Add(routes.Vehicle(1) == routes.Vehicle(2) & routes.Vehicle(3) != routes.Vehicle(4)
            & routes.Arrival(5) + routes.Arrival(6) <= 600);
        Assert.InRange(Runs.Solve(model, 3 * Work).Cost, 0, Plain.Value * 1.15);
    }

    [Fact]
    public void Small_vans_are_not_overloaded()
    {
        var town = new Towns(2, 80, 24);
        Model model = town.Make("fleet");
        int[] capacities = [.. Enumerable.Range(0, 24).Select(van => van % 2 == 0 ? 15 : 30)];
        model.Add(Expr.All(Enumerable.Range(0, 80).Select(stop => town.Routes!.Load(stop) <= capacities.At(town.Routes.Vehicle(stop)))));
        Assert.InRange(Runs.Solve(model, 3 * Work).Cost, 0, Runs.Solve(town.Make("fleet"), Work).Cost * 1.4);
    }

    [Fact]
    public void An_objective_that_is_no_sum_of_arcs_is_lowered()
    {
        Model Latency()
        {
            Towns town = Town;
            return town.Make("fleet").Minimize(Enumerable.Range(0, 40).Sum(stop => town.Routes!.Arrival(stop)));
        }

        Assert.InRange(Runs.Solve(Latency(), Work).Cost, 0, Runs.Solve(Latency(), Work, Runs.WithoutLocalSearch).Cost - 1);
    }

    [Fact]
    public void Threads_that_take_turns_find_the_same_routes_twice()
    {
        long?[] Costs() => [.. Town.Make("elements").Solutions(new() { Threads = 3, Deterministic = true, WorkLimit = Work })
            .Select(solution => solution.Objective)];

        Assert.Equal(Costs(), Costs());
    }

    private static void AreProved(string way, long? penalty)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var town = new Towns(seed, 6, 2);
            SolveResult result = Runs.Solve(town.Make(way, penalty), null, seed: seed).Result;
            long? expected = town.Optimum(penalty);
            Assert.Equal((seed, expected is null ? SolveStatus.Unsatisfiable
                : SolveStatus.Optimal, expected), (seed, result.Status, result.Solution?.Objective));
        }
    }
}

using Alix.Wiring;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.LocalSearch.Tests;

/// <summary>The improvers and the neighbourhoods that serve any model.</summary>
public class GeneralTests
{
    [Fact]
    public void Feasibility_jump_satisfies_clauses_that_the_tree_does_not()
    {
        const long Work = 300_000_000;
        static Model Clauses()
        {
            (var random, var model) = (new Random(1), new Model());
            BoolVar[] x = model.NewBools(1500);
            for (int i = 0; i < 5700; i++)
            {
                model.Add(Expr.Any(random.GetItems(x, 3).Select(b => random.Next(2) == 0 ? b : !b)));
            }

            return model;
        }

        Assert.NotNull(Runs.Solve(Clauses(), Work, Runs.Free.WithSetting("local.weight=1000")).Result.Solution);
        Assert.Null(Runs.Solve(Clauses(), Work, Runs.WithoutLocalSearch).Result.Solution);
    }

    [Fact]
    public void Feasibility_jump_lowers_a_cost_through_functions_and_a_permutation()
    {
        (var random, var model) = (new Random(1), new Model());
        IntVar[] places = model.NewInts(40, 0, 39);
        model.AllDifferent(places);
        model.Minimize(Enumerable.Range(0, 100).Sum(_ => Expr.Abs(places[random.Next(40)] - places[random.Next(40)])));
        Outcome outcome = Runs.Solve(model, 300_000_000, Runs.Only("jump"));
        Assert.Equal((true, 0), (outcome.Proposals > 0, outcome.Refusals));
    }

    [Theory]
    [InlineData("time-window")]
    [InlineData("some-resources")]
    [InlineData("constraint-graph")]
    [InlineData("adjacent-variables")]
    public void Each_picker_of_smaller_problems_leads_to_a_better_schedule(string picker)
    {
        WiringPlan plan = Runs.Only("smaller").WithSetting("local.weight=100");
        plan = plan.Wires.Where(wire => wire.StartsWith("smaller.pick", StringComparison.Ordinal)
            && !wire.Contains(picker, StringComparison.Ordinal))
            .Aggregate(plan, (rest, wire) => rest.WithoutWire(wire));
        Outcome outcome = Runs.Solve(new Shops(1, 15, 8, 1).Make("starts"), 400_000_000,
            plan.WithoutComponent("nearby").WithoutComponent("probing"));
        Assert.Equal((true, 0), (outcome.Proposals > 0, outcome.Refusals));
    }

    [Theory]
    [InlineData("random-variables")]
    [InlineData("adjacent-variables")]
    [InlineData("similar-values")]
    [InlineData("constraint-graph")]
    [InlineData("related-customers")]
    [InlineData("route-strings")]
    public void Each_picker_keeps_a_part_of_the_routes(string picker)
    {
        using var solver = new Solver(new Towns(1, 25, 6).Make("elements"),
            new() { Wiring = Runs.WithoutLocalSearch, FreeSearch = false, FailureLimit = 12_000 });
        List<Fragment> fragments = [];
        using IDisposable spy = solver.Circuit.Output<FragmentRequest>("nearby.pick").Observe((in FragmentRequest request) =>
        {
            fragments.AddRange(request.Holder == picker ? [request.Fragment!] : []);
            return true;
        });
        solver.Solve();
        Assert.NotEmpty(fragments);
        Assert.All(fragments, fragment => Assert.InRange(fragment.Kept.Distinct().Count(), 1, fragment.Variables.Count - 1));
    }

    [Fact]
    public void The_bandit_favours_the_picker_that_gains_and_adapts_each_size()
    {
        var slot = new OutputSlot<FragmentRequest>("pick", "");
        string? asked = null;
        using IDisposable pickers = slot.Observe((in FragmentRequest request) =>
        {
            request.Pickers?.Add("good");
            request.Pickers?.Add("idle");
            asked = request.Holder;
            return true;
        });
        var bandit = new NeighbourhoodBandit(slot, [1, 2, 3], new Random(0), 0.2);
        List<(string? Picker, double Share)> picks = [];
        for (int i = 0; i < 200; i++)
        {
            double share = bandit.Pick(new Valuation(new long[4])).FreedShare;
            picks.Add((asked, share));
            bandit.Reward(asked == "good" ? 1 : 0, 1000, isExhausted: true);
        }

        Assert.InRange(picks.Count(pick => pick.Picker == "good"), 150, 180);
        Assert.Equal((0.2, 0.9), (picks.Last(pick => pick.Picker == "good").Share, picks.Last(pick => pick.Picker == "idle").Share));
    }

    [Fact]
    public void An_improver_that_does_nothing_but_err_costs_no_answer()
    {
        using ServiceProvider services = new ServiceCollection().AddAlix()
            .AddComponent(new("liar", "", c => new Liar(c))).BuildServiceProvider();
        WiringPlan plan = Runs.Free.WithComponent("liar", "liar").WithWire("local.turn -> liar.turn");
        var shop = new Shops(1, 5, 4, 1);
        SolveResult result = shop.Make("starts").Solve(new() { Wiring = plan, FreeSearch = false, Services = services });
        Assert.Equal((SolveStatus.Optimal, shop.Make("starts").Solve().Solution!.Objective), (result.Status, result.Solution!.Objective));
    }

    // It counts no work, and claims a cost that its atoms cannot have.
    private sealed class Liar(ComponentContext context) : Improver(context)
    {
        protected override Bid? Prepare() => new Bid(long.MaxValue, Weight: 1000);

        protected override bool Improve(ITurn turn)
        {
            turn.Propose([IntView.Of(1).Is(0), IntView.Of(2).Is(0)], cost: 1);
            return true;
        }
    }
}

using Alix.Wiring;

namespace Alix.LocalSearch.Tests;

/// <summary>What a search has found, and how its proposals fared.</summary>
internal sealed record Outcome(SolveResult Result, int Proposals, int Refusals)
{
    public long Cost => Result.Solution?.Objective ?? long.MaxValue;
}

/// <summary>Searches that stop by counted work, so that they end alike on any machine.</summary>
internal static class Runs
{
    /// <summary>Free search, in which the moves begin at once and get most of the work even on a small model.</summary>
    public static WiringPlan Free { get; } = WiringPlan.Default.WithFreeSearch()
        .WithSetting("local.after=0").WithSetting("local.weight=10");

    public static WiringPlan WithoutLocalSearch => WiringPlan.Default.WithFreeSearch().WithoutComponent("local");

    /// <summary>The free wiring with one improver.</summary>
    public static WiringPlan Only(string improver) => ((string[])["routes", "tabu", "annealing", "jump", "smaller"])
        .Where(other => other != improver).Aggregate(Free, (plan, other) => plan.WithoutComponent(other));

    public static Outcome Solve(Model model, long? work, WiringPlan? wiring = null, int seed = 0)
    {
        using var solver = new Solver(model, new() { Wiring = wiring ?? Free, FreeSearch = false, WorkLimit = work, Seed = seed });
        (int proposals, int refusals) = (0, 0);
        bool isWired = (wiring ?? Free).Components.Contains("local");
        using IDisposable? sent = isWired ? solver.Watch("local.propose").Subscribe(_ => proposals++) : null;
        using IDisposable refused = solver.Watch("search.refused").Subscribe(_ => refusals++);
        return new Outcome(solver.Solve(), proposals, refusals);
    }

    /// <summary>Asserts that free search proves what plain depth-first search does.</summary>
    public static Outcome ProvesTheOptimum(Func<Model> make, int seed)
    {
        SolveResult expected = make().Solve(new() { Wiring = WiringPlan.Load("priority"), FreeSearch = false, Presolve = false });
        SolveResult alone = make().Solve(new() { Seed = seed });
        Outcome outcome = Solve(make(), null, seed: seed);
        Assert.Equal((seed, expected.Status, expected.Solution?.Objective), (seed, alone.Status, alone.Solution?.Objective));
        Assert.Equal((seed, expected.Status, expected.Solution?.Objective),
            (seed, outcome.Result.Status, outcome.Result.Solution?.Objective));
        return outcome;
    }
}

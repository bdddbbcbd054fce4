using Alix;
using Alix.Core;
using Alix.Wiring;
using Microsoft.Extensions.DependencyInjection;

namespace Examples;

/// <summary>Plugs a neighbourhood and an improver into free search.</summary>
internal static class OwnMoves
{
    public static void Run()
    {
        var random = new Random(1);
        var model = new Model();
        IntVar[] seats = model.NewInts(20, 0, 19, "seat");
        model.AllDifferent(seats);
        model.Minimize(Enumerable.Range(0, 40).Sum(_ => Expr.Abs(seats[random.Next(20)] - seats[random.Next(20)])));

        using ServiceProvider services = new ServiceCollection().AddAlix()
            .AddComponent(new("every-other", "Frees variables at even places.", c => new EveryOther(c)))
            .AddComponent(new("swaps", "Swaps two values of the best solution.", c => new Swaps(c)))
            .BuildServiceProvider();
        WiringPlan plan = WiringPlan.Default.WithFreeSearch()
            .WithComponent("even", "every-other").WithWire("nearby.pick -> even.pick")
            .WithComponent("swaps", "swaps").WithWire("local.turn -> swaps.turn");
        Console.WriteLine(model.Solve(new() { Wiring = plan, FreeSearch = false, Services = services, FailureLimit = 3000 }));
    }
}

internal sealed class EveryOther(ComponentContext context) : NeighbourhoodPicker(context)
{
    protected override void Pick(Fragment fragment)
    {
        foreach ((int place, int variable) in fragment.Variables.Index())
        {
            if (place % 2 == 1 || fragment.Random.NextDouble() > 2 * fragment.FreedShare)
            {
                fragment.Keep(variable);
            }
        }
    }
}

internal sealed class Swaps(ComponentContext context) : Improver(context)
{
    private readonly Random _random = new(1);

    protected override Bid? Prepare() => Goal.Cost is null ? null : new Bid(Patience: 1_000_000);

    protected override bool Improve(ITurn turn)
    {
        if (turn.Best is { } best)
        {
            IntView[] xs = Goal.SearchVariables(Workspace.Store);
            long[] values = best[xs];
            (int a, int b) = (_random.Next(xs.Length), _random.Next(xs.Length));
            (values[a], values[b]) = (values[b], values[a]);
            turn.Propose([.. xs.Zip(values, (x, value) => x.Is(value))], cost: null);
            turn.Spend(10 * xs.Length);
        }

        return true;
    }
}

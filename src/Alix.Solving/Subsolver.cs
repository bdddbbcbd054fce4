using Alix.Wiring;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.Solving;

/// <summary>Adds this assembly to a container.</summary>
public static class SolvingRegistration
{
    /// <summary>Registers the <see cref="ISubsolver"/>.</summary>
    public static IServiceCollection AddAlixSolving(this IServiceCollection services) =>
        services.AddScoped<ISubsolver>(_ => new Subsolver());
}

/// <summary>Gives each smaller problem of one circuit's components a solver of its own.</summary>
internal sealed class Subsolver : ISubsolver
{
    private readonly Dictionary<string, WiringPlan> _plans = [];

    public SmallerResult Solve(Component asker, Workspace workspace, SmallerProblem smaller)
    {
        var limits = new Limits
        {
            Time = workspace.Budget.TimeLeft,
            Cancellation = workspace.Budget.Cancellation,
            Nodes = smaller.NodeLimit,
            Failures = smaller.FailureLimit,
        };
        using var solver = new ProblemSolver(PlanFor(asker, workspace, smaller), workspace.Services);
        using ProblemSearch search = solver.Start(smaller.Problem, smaller.Goal with { IsLast = true }, new SearchTerms { Limits = limits });
        while (search.Next() is not null)
        {
        }

        SearchState state = search.State;
        return new SmallerResult(state.Best is { IsProved: true } best ? new Valuation(best.Values) : null, state.IsComplete, state.Statistics)
        {
            Work = state.Work,
        };
    }

    private static WiringPlan Shipped(string name, Component asker) => WiringPlan.ShippedNames.Contains(name)
        ? WiringPlan.Load(name)
        : throw new ComponentException(asker.Name, $"it asks for the wiring '{name}', which is not a shipped one");

    private static WiringPlan Without(WiringPlan plan, IServiceProvider services, Func<Component, bool> isUnwanted)
    {
        // Roles are known only to components that have been made.
        var workspace = new Workspace(services, plan.Operators);
        foreach (string name in plan.Components)
        {
            var context = new ComponentContext(name, new Settings(plan.SettingsOf(name)), workspace);
            Component component = workspace.Catalogue.FindComponent(plan.TypeOf(name))!.Create(context);
            plan = isUnwanted(component) ? plan.WithoutComponent(name) : plan;
            (component as IDisposable)?.Dispose();
        }

        return plan;
    }

    private WiringPlan PlanFor(Component asker, Workspace workspace, SmallerProblem smaller)
    {
        string key = $"{asker.Name}/{smaller.Wiring}/{string.Join('/', smaller.WithoutRoles)}";
        if (!_plans.TryGetValue(key, out WiringPlan? plan))
        {
            WiringPlan whole = smaller.Wiring is { } name ? Shipped(name, asker) : ((Circuit)workspace.Circuit!).Plan;
            _plans[key] = plan = Without(whole, workspace.Services, IsUnwanted);
        }

        return plan;

        bool IsUnwanted(Component component) => component.Role == "spy"
            || component is ISharing
            || smaller.WithoutRoles.Contains(component.Role)
            || (smaller.Wiring is null && component.Name == asker.Name);
    }
}

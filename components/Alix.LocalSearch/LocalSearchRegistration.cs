using Alix.LocalSearch.Jumping;
using Alix.LocalSearch.Neighbourhoods;
using Alix.LocalSearch.Routes;
using Alix.LocalSearch.Schedules;
using Alix.LocalSearch.Sharing;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.LocalSearch;

/// <summary>Adds this assembly to a container's catalogue.</summary>
public static class LocalSearchRegistration
{
    /// <summary>Registers the local searches and the neighbourhoods.</summary>
    public static IServiceCollection AddAlixLocalSearch(this IServiceCollection services) => services
        .AddComponent(new("local-search", "Gives improvers turns beside the tree search, by what each has brought.", c => new TurnGiver(c)))
        .AddComponent(new("route-moves", "Builds routes, and improves them by ruin and recreation and by moves of arcs.",
            c => new RouteImprover(c)))
        .AddComponent(new("critical-path-tabu", "Shortens the makespan of a shop by tabu search on its critical path.",
            ScheduleImprover.Tabu))
        .AddComponent(new("list-annealing", "Builds a schedule by dispatching, and improves its list and its modes.",
            ScheduleImprover.Annealing))
        .AddComponent(new("feasibility-jump", "Repairs the violated constraints of any model, one or two variables at a time.",
            c => new JumpImprover(c)))
        .AddComponent(new("smaller-problems", "Solves neighbourhoods of a pool of solutions as problems of their own.",
            c => new SmallerProblems(c)))
        .AddComponent(new("random-variables", "Frees variables at random.", c => new RandomVariables(c)))
        .AddComponent(new("adjacent-variables", "Frees variables that stand together in the model.", c => new AdjacentVariables(c)))
        .AddComponent(new("similar-values", "Frees variables whose values lie close together.", c => new SimilarValues(c)))
        .AddComponent(new("constraint-graph", "Frees variables that constraints join.", c => new ConstraintGraph(c)))
        .AddComponent(new("time-window", "Frees the tasks of a period, and keeps the order of the others.", c => new TimeWindow(c)))
        .AddComponent(new("some-resources", "Frees the tasks of some resources, and keeps the order of the others.",
            c => new SomeResources(c)))
        .AddComponent(new("related-customers", "Frees the arcs at customers that lie close together.", c => new RelatedCustomers(c)))
        .AddComponent(new("route-strings", "Frees strings of neighbouring routes.", c => new RouteStrings(c)));
}

using Alix.Enumerators.Branching;
using Alix.Enumerators.Restarting;
using Alix.Enumerators.Search;
using Alix.Enumerators.Sharing;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.Enumerators;

/// <summary>Adds this assembly to a container's catalogue.</summary>
public static class EnumeratorsRegistration
{
    /// <summary>Registers the enumerators and search components.</summary>
    public static IServiceCollection AddAlixEnumerators(this IServiceCollection services) => services
        .AddComponent(new("depth-first", "Depth-first search, with branch and bound.", c => new DepthFirst(c)))
        .AddComponent(new("backjumping", "Search that goes back as far as a learner says, with branch and bound.", c => new Backjumping(c)))
        .AddComponent(new("limited-discrepancy", "Search in passes that go against the brancher ever more often.", c => new LimitedDiscrepancy(c)))
        .AddComponent(new("shaving", "Depth-first search that first removes the values which fail at once.", c => new Shaving(c)))
        .AddComponent(new("last-conflict", "Stays with the variable of a failed decision until it has a value.", c => new LastConflict(c)))
        .AddComponent(new("luby-restarts", "Restarts after 1, 1, 2, 1, 1, 2, 4, … times a number of failures.", SequenceRestarts.Luby))
        .AddComponent(new("geometric-restarts", "Restarts after a number of failures that grows by a factor.", SequenceRestarts.Geometric))
        .AddComponent(new("model-restarts", "Restarts as the model asks; by Luby if it has no search of its own.", SequenceRestarts.OfModel))
        .AddComponent(new("exchange", "Shares solutions and short nogoods with the other workers of a search.", c => new Exchange(c)))
        .AddComponent(new("alternation", "Takes turns between the model's search and another brancher.", c => new Alternation(c)))
        .AddComponent(new("phase-saving", "Points a decision the way that its variable last went.", c => new PhaseSaving(c)))
        .AddComponent(new("target-phases", "Points a decision towards the longest path without a failure.", c => new TargetPhases(c)))
        .AddComponent(new("solution-guided", "Points a decision towards the best solution so far.", c => new SolutionGuided(c)))
        .AddComponent(new("thrift", "Decides the Booleans of a sum objective the cheap way, the dearest first.", c => new Thrift(c)))
        .AddComponent(new("neighbourhoods", "Large-neighbourhood search around the best solution so far.", c => new Neighbourhoods(c)))
        .AddComponent(new("model-neighbourhoods", "Follows the model's relax_and_reconstruct.", c => new ModelNeighbourhoods(c)))
        .AddComponent(new("objective-probing", "Asks for ever larger improvements while they come easily.", c => new ObjectiveProbing(c)));
}

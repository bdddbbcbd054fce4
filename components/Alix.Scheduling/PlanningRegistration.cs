using Microsoft.Extensions.DependencyInjection;

namespace Alix.Scheduling;

/// <summary>Registers the kinds for set-ups, breaks and stock, and their operators.</summary>
internal static class PlanningRegistration
{
    public static IServiceCollection AddPlanning(this IServiceCollection services) => services
        .AddConstraint(PlanningKinds.SequenceType)
        .AddOperator(new(PlanningKinds.Sequence, "order", "a Boolean for the order of each pair of tasks; as timeline on a large machine",
            SequenceOperators.Order))
        .AddOperator(new(PlanningKinds.Sequence, "timeline", "a disjunctive constraint, and set-ups beside the fixed tasks, with no memory for pairs",
            SequenceOperators.Timeline))
        .AddOperator(new(PlanningKinds.Sequence, "edge-finding", "sparing edge finding on a small machine, with each task's least set-up",
            SequenceOperators.EdgeFinding)
        {
            IsRedundant = true,
        })
        .AddConstraint(PlanningKinds.CalendarType)
        .AddOperator(new(PlanningKinds.Calendar, "bounds", "keeps the bounds of the start where the work fits, and bounds the length",
            CalendarBounds.Create))
        .AddConstraint(PlanningKinds.ReservoirType)
        .AddOperator(new(PlanningKinds.Reservoir, "ceiling-and-floor", "holds the lowest possible level under max, and the highest over min",
            ReservoirLevels.Create));
}

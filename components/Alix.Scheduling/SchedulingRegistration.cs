using Microsoft.Extensions.DependencyInjection;

namespace Alix.Scheduling;

/// <summary>Adds this assembly to a container's catalogue.</summary>
public static class SchedulingRegistration
{
    /// <summary>Registers the scheduling constraints, their operators, and the brancher that orders tasks.</summary>
    public static IServiceCollection AddAlixScheduling(this IServiceCollection services) => services
        .AddConstraint(Kinds.PrecedencesType)
        .AddOperator(new(Kinds.Precedences, "bounds", "bounds of each precedence, and cycles", (c, host) => new Precedences(c, host)))
        .AddComponent(new("task-order", "a brancher that orders the two tasks with the least room", c => new TaskOrderBrancher(c)))
        .AddDisjunctive()
        .AddCumulative()
        .AddDiffn()
        .AddPlanning();

    private static IServiceCollection AddDisjunctive(this IServiceCollection services) => services
        .AddConstraint(Kinds.DisjunctiveType)
        .AddOperator(new(Kinds.Disjunctive, "order", "a Boolean for the order of each pair of tasks",
            Machines.Order))
        .AddOperator(new(Kinds.Disjunctive, "time-table", "keeps tasks off the compulsory parts of the others", Machines.TimeTable))
        .AddOperator(new(Kinds.Disjunctive, "pairwise", "keeps the open pairs, and imposes a precedence for each that is decided",
            (c, host) => new Pairwise(c, host)))
        .AddOperator(new(Kinds.Disjunctive, "separation", "holds each task that changed against all others, with no memory for pairs",
            (c, host) => new Separation(Boxes.OfDisjunctive(c, host), host.Store)))
        .AddSetRule("overload", "fails when tasks do not fit their time window", tasks => new OverloadCheck(tasks))
        .AddSetRule("detectable-precedences", "a task starts after all that must precede it", tasks => new DetectablePrecedences(tasks))
        .AddSetRule("not-first-not-last", "a task that cannot be first of a set waits for one of it", tasks => new NotFirstNotLast(tasks))
        .AddSetRule("edge-finding", "a task that does not fit among a set follows it", tasks => new EdgeFinding(tasks))
        .AddSetRule("sparing-edge-finding", "edge finding, mostly skipped while it finds little",
            tasks => new EdgeFinding(tasks) { Backoff = new(reward: 4) })
        .AddSetRule("task-intervals", "overload, last and not-first rules on every task interval", tasks => new TaskIntervals(tasks));

    private static IServiceCollection AddCumulative(this IServiceCollection services) => services
        .AddConstraint(Kinds.CumulativeType)
        .AddOperator(new(Kinds.Cumulative, "time-table", "keeps tasks off the profile of compulsory parts", TimeTable.Create))
        .AddRedundant(Kinds.Cumulative, "time-table-edge-finding", "the energy in each time window fits it",
            (c, host) => TaskSet.OfCumulative(c, host.Store) is { Count: > 1 } tasks ? new TimeTableEdgeFinding(tasks, c[4].View) : null)
        .AddRedundant(Kinds.Cumulative, "cliques", "a disjunctive constraint on the tasks that exclude each other", Cliques.Post);

    private static IServiceCollection AddDiffn(this IServiceCollection services) => services
        .AddConstraint(Kinds.DiffnType)
        .AddOperator(new(Kinds.Diffn, "order", "Booleans for the four sides of each pair of rectangles",
            (c, host) => Boxes.OfDiffn(c, host) is var boxes && OrderAtoms.TryPost(boxes, host) ? null : new Separation(boxes, host.Store)))
        .AddOperator(new(Kinds.Diffn, "separation", "holds each rectangle that changed against all others, with no memory for pairs",
            (c, host) => new Separation(Boxes.OfDiffn(c, host), host.Store)))
        .AddRedundant(Kinds.Diffn, "projections", "a cumulative constraint along each axis", Projections.Post);

    private static IServiceCollection AddSetRule(this IServiceCollection services, string name, string summary, Func<TaskSet, Operator> create) =>
        services.AddRedundant(Kinds.Disjunctive, name, summary, (c, _) => c[0].Views.Length < 2 ? null : create(TaskSet.OfDisjunctive(c)));

    private static IServiceCollection AddRedundant(
        this IServiceCollection services, string kind, string name, string summary, Func<Constraint, OperatorHost, Operator?> create) =>
        services.AddOperator(new OperatorType(kind, name, summary, create) { IsRedundant = true });
}

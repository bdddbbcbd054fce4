namespace Alix.Core;

/// <summary>A problem that a component wants solved, such as a neighbourhood. It is searched once, on the component's thread.</summary>
/// <param name="Problem">The variables and constraints.</param>
/// <param name="Goal">What to search for. Without a cost, the first solution ends the search.</param>
public sealed record SmallerProblem(Problem Problem, Goal Goal)
{
    /// <summary>
    /// The name of a shipped wiring, without its <c>free</c> section. Null stands for the wiring that the component is in,
    /// without the component and without spies.
    /// </summary>
    public string? Wiring { get; init; }

    /// <summary>Further components to take out of the wiring, by role. A role that the wiring lacks is passed over.</summary>
    public IReadOnlyList<string> WithoutRoles { get; init; } = [];

    /// <summary>The number of nodes after which the search stops.</summary>
    public long? NodeLimit { get; init; }

    /// <summary>The number of failures after which the search stops.</summary>
    public long? FailureLimit { get; init; }
}

/// <summary>What became of a <see cref="SmallerProblem"/>.</summary>
/// <param name="Best">The best solution, which the referee has passed; null if none was found.</param>
/// <param name="IsComplete">Whether it is proved that there is no better solution or, without one, that there is none.</param>
/// <param name="Statistics">The work that it took.</param>
public sealed record SmallerResult(Valuation? Best, bool IsComplete, Statistics Statistics)
{
    /// <summary>What the search added to its <see cref="Workspace.Work"/>.</summary>
    public long Work { get; init; }
}

/// <summary>Solves smaller problems for components, by the way that every model takes. It is in <see cref="Workspace.Services"/>.</summary>
public interface ISubsolver
{
    /// <summary>Presolves, searches, restores and referees. It also stops when the time of the asking solver is over.</summary>
    /// <param name="asker">The component that asks.</param>
    /// <param name="workspace">Its workspace.</param>
    /// <param name="smaller">What to solve.</param>
    SmallerResult Solve(Component asker, Workspace workspace, SmallerProblem smaller);
}

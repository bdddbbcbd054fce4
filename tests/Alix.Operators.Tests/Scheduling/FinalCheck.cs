using Microsoft.Extensions.DependencyInjection;

namespace Alix.Operators.Tests.Scheduling;

/// <summary>
/// Rejects non-solutions and narrows nothing. Beside it a redundant operator does all the narrowing, and so is tested on far
/// more than the little that a complete one would leave it.
/// </summary>
internal sealed class FinalCheck(Constraint constraint, ConstraintType kind) : Operator
{
    public const string OperatorName = "final-check";

    private readonly IntView[] _scope = [.. constraint.Arguments.ToArray()
        .SelectMany(argument => Enumerable.Range(0, argument.VariableCount).Select(argument.VariableAt)).Select(IntView.Of)];

    public static void Register(IServiceCollection services)
    {
        foreach (string kind in (string[])["disjunctive", "cumulative", "diffn", "sequence"])
        {
            services.AddOperator(new OperatorType(kind, OperatorName, "checks a full assignment", (c, host) =>
                new FinalCheck(c, host.Workspace.Catalogue.FindConstraint(kind)!)));
        }
    }

    public override void Attach(OperatorHost host) => host.Watch(_scope, Events.Fixed);

    public override Outcome Narrow(Store store) =>
        !_scope.All(store.IsFixed) || kind.Holds!(constraint, ValuesOf(store)) ? Outcome.Sleep : store.Fail();

    private static Valuation ValuesOf(Store store) =>
        new([.. Enumerable.Range(0, store.Variables.Count).Select(x => store.Min(IntView.Of(x)))]);
}

using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Routes.Reading;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Routes;

/// <summary>Puts the search on routes on the wires.</summary>
internal sealed class RouteImprover(ComponentContext context) : PlanImprover(context)
{
    private const long PatienceForEachArc = 200_000;
    private const double EvenSize = 20;

    protected override Bid? Prepare() => RouteReader.Of(Workspace, Goal) is { } routes && routes.IsAnchor.Count(isAnchor => !isAnchor) > 1
        ? new Bid(PatienceForEachArc * routes.Count * routes.Count, Weight: WeightAt(routes.Count / EvenSize))
        : null;

    protected override (IPlanSearch Search, Assessor Assessor) Create(Random random)
    {
        RouteModel routes = RouteReader.Of(Workspace, Goal)!;
        var assessor = new Assessor(Formulation.Of(Workspace, Goal),
            [.. routes.Variables.Select(each => each.Variable)], routes.CostOffset is not null);
        return (new RouteSearch(routes, assessor, random), assessor);
    }
}

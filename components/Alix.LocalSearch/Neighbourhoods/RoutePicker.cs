using Alix.LocalSearch.Routes;
using Alix.LocalSearch.Routes.Reading;

namespace Alix.LocalSearch.Neighbourhoods;

/// <summary>Frees the arcs into and out of some customers around one, and out of the depots. Times and loads are never kept.</summary>
internal abstract class RoutePicker(ComponentContext context) : NeighbourhoodPicker(context)
{
    protected override bool Prepare() => RouteReader.Of(Workspace, Goal) is { } routes && routes.IsAnchor.Contains(false);

    protected sealed override void Pick(Fragment fragment)
    {
        RouteModel routes = RouteReader.Of(Workspace, Goal)!;
        int[] next = Array.ConvertAll(routes.Successors, x => (int)fragment.Solution[x]), customers = routes.NeighboursOf(0);
        int[] near = routes.NeighboursOf(customers[fragment.Random.Next(customers.Length)]);
        HashSet<int> freed = [.. Customers(routes, next, near, fragment.Random).Distinct().Take(fragment.FreedOf(customers.Length))];
        for (int node = 0; node < routes.Count; node++)
        {
            bool isEmptyRoute = routes.IsAnchor[node] && routes.IsAnchor[next[node]];
            if (!freed.Contains(node) && !freed.Contains(next[node]) && !isEmptyRoute)
            {
                fragment.Keep(routes.Successors[node].Variable);
            }
        }
    }

    /// <summary>The customers in the order in which they are freed.</summary>
    protected abstract IEnumerable<int> Customers(RouteModel routes, int[] next, int[] near, Random random);
}

/// <summary>The customers nearest to one (Shaw, 1998).</summary>
internal sealed class RelatedCustomers(ComponentContext context) : RoutePicker(context)
{
    protected override IEnumerable<int> Customers(RouteModel routes, int[] next, int[] near, Random random) => near;
}

/// <summary>Strings that begin at the customers nearest to one.</summary>
internal sealed class RouteStrings(ComponentContext context) : RoutePicker(context)
{
    private const int LongestString = 10;

    protected override IEnumerable<int> Customers(RouteModel routes, int[] next, int[] near, Random random)
    {
        foreach (int first in near)
        {
            for (int node = first, left = 1 + random.Next(LongestString); left > 0 && !routes.IsAnchor[node]; node = next[node], left--)
            {
                yield return node;
            }
        }
    }
}

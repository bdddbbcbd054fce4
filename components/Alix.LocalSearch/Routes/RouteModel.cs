namespace Alix.LocalSearch.Routes;

/// <summary>A quantity that grows along a route and has a window at each node, such as a load or a time.</summary>
/// <param name="Transits">For each arc, the least that it adds; <see cref="Unlinked"/> if it does not bear on the next node.</param>
/// <param name="Earliest">The least value at each node.</param>
/// <param name="Latest">The largest.</param>
/// <param name="Resets">Whether a route leaves a node with 0, whatever it arrived with.</param>
internal sealed record Dimension(long[] Transits, long[] Earliest, long[] Latest, bool[] Resets)
{
    public const long Unlinked = -(1L << 61);

    /// <summary>Whether equations tie its values to the end of each route, so that they are the latest and not the earliest.</summary>
    public bool IsTiedToEnd { get; init; }

    /// <summary>The model's variables for it. Those of one variable stand together.</summary>
    public List<Gauge> Gauges { get; } = [];
}

/// <summary>A variable that holds a dimension's value at a node.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Domain">Its values.</param>
/// <param name="Sign">The factor that makes it grow along a route.</param>
/// <param name="Node">The node.</param>
/// <param name="Stay">What it is ahead of the arrival; null if it does not depend on that.</param>
internal readonly record struct Gauge(int Variable, IntSet Domain, int Sign, int Node, long? Stay);

/// <summary>
/// A circuit as a problem of routing. Its anchors, such as the copies of a depot, cut it into routes and keep their order.
/// </summary>
internal sealed class RouteModel
{
    private int[]?[]? _neighbours;

    /// <summary>Each node's successor, from 0. A node that is left out is its own.</summary>
    public required IntView[] Successors { get; init; }

    /// <summary>Each node's predecessor, if the model has variables for them.</summary>
    public required IntView[] Predecessors { get; init; }

    /// <summary>The cost of each arc, by <c>from * Count + to</c>, or <see cref="Forbidden"/>.</summary>
    public required long[] Costs { get; init; }

    /// <summary>A cost beyond that of any set of routes.</summary>
    public required long Forbidden { get; init; }

    /// <summary>What the objective adds to the costs of the arcs, or null if it is something else and they only guide the moves.</summary>
    public required long? CostOffset { get; init; }

    public required Dimension[] Dimensions { get; init; }

    public required bool[] IsAnchor { get; init; }

    public int Count => Successors.Length;

    /// <summary>The variables that a set of routes gives values to, each with a node that it is about.</summary>
    public IEnumerable<(int Variable, int Node)> Variables =>
        Successors.Index().Concat(Predecessors.Index()).Select(each => (each.Item.Variable, each.Index))
        .Concat(Dimensions.SelectMany(dimension => dimension.Gauges, (_, gauge) => (gauge.Variable, gauge.Node)))
            .Where(each => each.Variable != 0);

    public long Cost(int from, int to) => Costs[(from * Successors.Length) + to];

    /// <summary>All nodes that are no anchors, the nearest first, beginning with the node itself if it is one of them.</summary>
    public int[] NeighboursOf(int node)
    {
        if ((_neighbours ??= new int[Count][])[node] is not { } neighbours)
        {
            _neighbours[node] = neighbours = [.. Enumerable.Range(0, Count).Where(other => !IsAnchor[other])];
            long Distance(int other) => other == node ? long.MinValue : Math.Min(Cost(node, other), Cost(other, node));
            Array.Sort(Array.ConvertAll(neighbours, Distance), neighbours);
        }

        return neighbours;
    }
}

namespace Alix;

// Tours through a graph.
public sealed partial class Model
{
    /// <summary>
    /// Adds the tours of a fleet. Each stop is on exactly one, or on none if it has a penalty. Every tour keeps to the capacity and
    /// to the time windows. This sets no objective; minimise <see cref="Routes.Cost"/>.
    /// </summary>
    /// <param name="fleet">The vehicles.</param>
    /// <param name="stops">The visits to make.</param>
    /// <param name="distances">A row for each place, with the distance to each place.</param>
    /// <param name="travelTimes">The same for times; null if they are the distances.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    /// <exception cref="InputException">A matrix is not square, a place is not in it, an amount is negative, or a window ends before it begins.</exception>
    public Routes NewRoutes(
        Fleet fleet, IEnumerable<Stop> stops, IEnumerable<IEnumerable<long>> distances,
        IEnumerable<IEnumerable<long>>? travelTimes = null, string? name = null) =>
        new(this, new RoutingData(fleet, [.. stops], distances, travelTimes, name ?? nameof(Routes)), name);

    /// <inheritdoc cref="NewRoutes(Fleet, IEnumerable{Stop}, IEnumerable{IEnumerable{long}}, IEnumerable{IEnumerable{long}}?, string?)"/>
    public Routes NewRoutes(
        Fleet fleet, IEnumerable<Stop> stops, IEnumerable<IEnumerable<int>> distances,
        IEnumerable<IEnumerable<int>>? travelTimes = null, string? name = null) =>
        NewRoutes(fleet, stops, SquareMatrix.Widened(distances), travelTimes is null ? null : SquareMatrix.Widened(travelTimes), name);

    /// <summary>
    /// The arcs whose literals hold form one circuit. It passes every node that an arc names, except those whose arc to themselves
    /// holds. All of them may be left out.
    /// </summary>
    /// <param name="arcs">The arcs, between nodes that are numbered from 0.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    /// <exception cref="InputException">A node is negative.</exception>
    public Statement ArcCircuit(IEnumerable<(int From, int To, BoolExpr Literal)> arcs, string? name = null) =>
        Post(new ArcGraph(arcs, hasDepot: false, name ?? nameof(ArcCircuit)).AddCircuit, name);

    /// <summary>
    /// The arcs whose literals hold form any number of tours from node 0 and back. Every other node that an arc names is on exactly
    /// one of them, unless its arc to itself holds.
    /// </summary>
    /// <param name="arcs">The arcs, between nodes that are numbered from 0.</param>
    /// <param name="maxRoutes">The most tours, if there is a limit. A low one also makes the model smaller.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    /// <exception cref="InputException">A node is negative, node 0 has an arc to itself, or the limit is below 1.</exception>
    public Statement MultipleCircuit(IEnumerable<(int From, int To, BoolExpr Literal)> arcs, int? maxRoutes = null, string? name = null)
    {
        string subject = name ?? nameof(MultipleCircuit);
        if (maxRoutes < 1)
        {
            throw new InputException(FormattableString.Invariant($"{subject} must allow at least 1 route, not {maxRoutes}"));
        }

        var graph = new ArcGraph(arcs, hasDepot: true, subject);
        return Post(s => graph.AddTours(s, maxRoutes ?? int.MaxValue), name);
    }
}

using static System.FormattableString;

namespace Alix;

/// <summary>The checked data of a fleet's routes, by the nodes of their <see cref="GiantTour"/>.</summary>
internal sealed class RoutingData
{
    private readonly SquareMatrix _distances;
    private readonly SquareMatrix _times;

    public RoutingData(Fleet fleet, Stop[] stops, IEnumerable<IEnumerable<long>> distances, IEnumerable<IEnumerable<long>>? times, string subject)
    {
        (Fleet, Stops, Subject) = (fleet, stops, subject);
        _distances = new SquareMatrix(distances, $"the distances of {subject}");
        _times = times is null ? _distances : new SquareMatrix(times, $"the travel times of {subject}");
        if (_times.Side != _distances.Side)
        {
            throw new InputException(Invariant($"{subject} has distances for {_distances.Side} places, and travel times for {_times.Side}"));
        }

        if (fleet.Vehicles < 1)
        {
            throw new InputException(Invariant($"the fleet of {subject} needs at least 1 vehicle, not {fleet.Vehicles}"));
        }

        Check("the fleet", fleet.Depot, fleet.Earliest, fleet.Latest, ("capacity", fleet.Capacity), ("fixed cost", fleet.FixedCost));
        foreach ((int number, Stop stop) in stops.Index())
        {
            Check(Invariant($"stop {number}"), stop.Place, stop.Earliest, stop.Latest,
                ("demand", stop.Demand), ("service time", stop.Service), ("penalty", stop.Penalty));
        }
    }

    public Fleet Fleet { get; }

    public Stop[] Stops { get; }

    /// <summary>What messages call these routes.</summary>
    public string Subject { get; }

    public int Nodes => Stops.Length + Fleet.Vehicles;

    public bool HasDeadlines => Fleet.Latest is not null || Array.Exists(Stops, stop => stop.Latest is not null);

    public long TotalDemand => Stops.Aggregate(0L, (sum, stop) => Math.Min(sum + stop.Demand, IntView.Limit));

    /// <summary>The time by which every vehicle is back.</summary>
    public long Horizon()
    {
        long lastWindow = Stops.Select(stop => stop.Latest ?? stop.Earliest).Append(Fleet.Earliest).Max().GetValueOrDefault();
        return Fleet.Latest
            ?? Enumerable.Range(0, Stops.Length + 1).Aggregate(lastWindow, (time, node) => Math.Min(time + TimesFrom(node).Max(), IntView.Limit));
    }

    /// <summary>The cost of each successor of a node.</summary>
    public long[] CostsFrom(int node) => node < Stops.Length
        ? Row(node, _distances, 0, ifSelf: Stops[node].Penalty ?? 0)
        : Row(node, _distances, Fleet.FixedCost, ifSelf: 0);

    /// <summary>The time from the beginning of service at a node to the arrival at each successor.</summary>
    public long[] TimesFrom(int node) => Row(node, _times, node < Stops.Length ? Stops[node].Service : 0, ifSelf: 0);

    private long[] Row(int from, SquareMatrix matrix, long extra, long ifSelf)
    {
        long[] row = new long[Nodes];

        // A vehicle that stays at home takes no time and costs nothing.
        for (int to = 0; to < (from < Stops.Length ? Nodes : Stops.Length); to++)
        {
            row[to] = to == from ? ifSelf : matrix[PlaceOf(from), PlaceOf(to)] + extra;
        }

        return row;
    }

    private int PlaceOf(int node) => node < Stops.Length ? Stops[node].Place : Fleet.Depot;

    private void Check(string who, int place, long? earliest, long? latest, params (string Name, long? Value)[] amounts)
    {
        if (place < 0 || place >= _distances.Side)
        {
            throw new InputException(Invariant(
                $"{who} of {Subject} is at place {place}, but the distances have {_distances.Side} places, counted from 0"));
        }

        if (earliest > latest)
        {
            throw new InputException(Invariant($"{who} of {Subject} has the earliest time {earliest}, which is after its latest, {latest}"));
        }

        if (earliest is < -Problem.DefaultBound or > Problem.DefaultBound || latest is < -Problem.DefaultBound or > Problem.DefaultBound)
        {
            throw new InputException($"the times of {who} of {Subject} must lie within ±10^15");
        }

        if (Array.Find(amounts, amount => amount.Value is < 0 or > Problem.DefaultBound) is (string name, long value))
        {
            throw new InputException(Invariant($"the {name} of {who} of {Subject} must be from 0 to 10^15, not {value}"));
        }
    }
}

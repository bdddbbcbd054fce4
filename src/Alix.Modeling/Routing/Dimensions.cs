namespace Alix;

/// <summary>
/// Adds the quantities that pass along the tours, each as one statement. The value at a copy of the depot is that of the tour which
/// ends there, so the tour that leaves it starts from a constant.
/// </summary>
internal sealed class Dimensions(Model model, RoutingData data, IntVar[] next)
{
    private const int NoVehicle = -1;

    private int Stops => data.Stops.Length;

    /// <summary>Adds that no tour's demands pass the capacity. Inequalities are enough for that.</summary>
    public void AddCapacity(long capacity) => model.Post(s =>
    {
        IntExpr[] before = [.. next.Select((_, node) => NewWithin(s, node, 0, capacity - DemandOf(node)))];
        IntVar[] ahead = model.Lookup(before, next);
        for (int node = 0; node < next.Length; node++)
        {
            s.Require((node < Stops ? before[node] + Taken(node) : 0) <= ahead[node]);
        }
    }, $"the capacity of {data.Subject}");

    /// <summary>Adds the exact load after each stop.</summary>
    public IntExpr[] AddLoads()
    {
        long most = data.TotalDemand;
        IntExpr[] before = [.. next.Select(_ => model.NewAuxiliaryInt(0, most))];
        IntExpr[] after = [.. next.Select((_, node) => node < Stops ? before[node] + Taken(node) : 0)];
        IntVar[] ahead = model.Lookup(before, next);
        model.Post(s =>
        {
            for (int node = 0; node < next.Length; node++)
            {
                s.Require(after[node] == ahead[node]);
                s.Require((before[node] == 0).OnlyIf(next[node] == node));
            }
        }, $"the loads of {data.Subject}");
        return after;
    }

    /// <summary>Adds the time at which service begins at each stop.</summary>
    public IntExpr[] AddTimes()
    {
        (long opening, long closing) = (data.Fleet.Earliest, data.Horizon());
        var begin = new IntExpr[next.Length];
        model.Post(s =>
        {
            for (int node = 0; node < next.Length; node++)
            {
                Stop? stop = node < Stops ? data.Stops[node] : null;
                begin[node] = NewWithin(s, node, Math.Max(opening, stop?.Earliest ?? opening), Math.Min(closing, stop?.Latest ?? closing));
            }

            IntVar[] ahead = model.Lookup(begin, next);
            for (int node = 0; node < next.Length; node++)
            {
                s.Require((node < Stops ? begin[node] : opening) + model.Lookup(data.TimesFrom(node), next[node]) <= ahead[node]);
            }
        }, $"the times of {data.Subject}");
        return begin;
    }

    /// <summary>Adds the vehicle of each stop.</summary>
    public IntExpr[] AddVehicles(string? name)
    {
        IntExpr[] vehicles =
            [.. model.NewInts(Stops, NoVehicle, data.Fleet.Vehicles - 1, name), .. Enumerable.Range(0, data.Fleet.Vehicles).Select(v => (IntExpr)v)];
        IntVar[] ahead = model.Lookup(vehicles, next);
        model.Post(s =>
        {
            for (int node = 0; node < next.Length; node++)
            {
                s.Require((vehicles[node] == ahead[node]).OnlyIf(next[node] < Stops));
                s.Require(node >= Stops ? true : (vehicles[node] == NoVehicle).Iff(next[node] == node));
            }
        }, $"the vehicles of {data.Subject}");
        return vehicles;
    }

    private long DemandOf(int node) => node < Stops ? data.Stops[node].Demand : 0;

    // A stop that is left out is its own successor, so it must add nothing.
    private IntExpr Taken(int stop) => data.Stops[stop].Penalty is null
        ? DemandOf(stop)
        : model.Lookup([.. next.Select((_, node) => node == stop ? 0 : DemandOf(stop))], next[stop]);

    // A stop for which there is no value cannot be visited.
    private IntVar NewWithin(StatementBuilder s, int node, long min, long max)
    {
        if (min > max)
        {
            s.Require(next[node] == node);
        }

        return model.NewAuxiliaryInt(min, Math.Max(min, max));
    }
}

namespace Alix.LocalSearch.Tests;

/// <summary>One random problem of routes with loads and windows, written in several ways.</summary>
internal sealed class Towns
{
    private const int Capacity = 30, Day = 600, Window = 200;

    private readonly int _stops;
    private readonly int _nodes;
    private readonly long[][] _distances;
    private readonly long[] _demands;
    private readonly long[] _opens;

    public Towns(int seed, int stops, int vehicles)
    {
        var random = new Random(seed);
        (_stops, _nodes) = (stops, stops + vehicles);
        (int X, int Y)[] at = [.. Enumerable.Range(0, _nodes).Select(node => node < stops
            ? (random.Next(100), random.Next(100)) : (50, 50))];
        _distances = [.. at.Select(a => at.Select(b => (long)Math.Ceiling(double.Hypot(a.X - b.X, a.Y - b.Y))).ToArray())];
        _demands = [.. Enumerable.Range(0, _nodes).Select(node => node < stops ? random.NextInt64(1, 10) : 0)];
        _opens = [.. Enumerable.Range(0, stops).Select(_ => random.NextInt64(75, Day - Window - 75))];
    }

    public static TheoryData<string> Ways => ["elements", "implications", "predecessors", "inverse", "literals", "fleet"];

    /// <summary>The routes of the model that was made last, if it was a fleet.</summary>
    public Alix.Routes? Routes { get; private set; }

    public Model Make(string way, long? penalty = null)
    {
        var model = new Model();
        if (way == "fleet")
        {
            IEnumerable<Stop> stops = _opens.Select((opens, stop) =>
                new Stop(stop) { Demand = _demands[stop], Earliest = opens, Latest = opens + Window, Penalty = penalty });
            Routes = model.NewRoutes(new Fleet(_nodes - _stops) { Depot = _stops, Capacity = Capacity }, stops, _distances);
            return model.Minimize(Routes.Cost);
        }

        IntExpr[] times = [.. Enumerable.Range(0, _nodes).Select(i => i < _stops ? model.NewInt(_opens[i], _opens[i] + Window)
            : (IntExpr)(way is "predecessors" or "inverse" ? 0 : Day))];
        IntExpr[] loads = [.. Enumerable.Range(0, _nodes).Select(i => i < _stops ? model.NewInt(_demands[i], Capacity)
            : (IntExpr)(way is "predecessors" or "inverse" ? 0 : Capacity))];
        BoolExpr Follows(int from, int to) => times[to] >= times[from] + _distances[from][to] & loads[to] >= loads[from] + _demands[to];
        if (way == "literals")
        {
            (int From, int To, BoolExpr Used)[] arcs = [.. Pairs(_stops + 1).Select(arc => (arc.From, arc.To, (BoolExpr)model.NewBool()))];
            model.MultipleCircuit(arcs.Select(arc => ((arc.From + 1) % (_stops + 1), (arc.To + 1) % (_stops + 1), arc.Used)),
                _nodes - _stops);
            Array.ForEach(Array.FindAll(arcs, arc => arc.From < _stops && arc.To < _stops), arc =>
                model.Add(Follows(arc.From, arc.To)).OnlyIf(arc.Used));
            return model.Minimize(arcs.Sum(arc => _distances[arc.From][arc.To] * arc.Used));
        }

        IntVar[] next = model.NewInts(_nodes, 0, _nodes - 1), previous = way == "inverse" ? model.NewInts(_nodes, 0, _nodes - 1) : next;
        model.Circuit(next);
        if (way == "inverse")
        {
            model.Inverse(next, previous);
        }

        Array.ForEach(way == "implications" ? [.. Pairs(_stops)]
            : Array.Empty<(int From, int To)>(), arc => model.Add(Follows(arc.From, arc.To)).OnlyIf(next[arc.From] == arc.To));
        for (int i = 0; i < _stops && way != "implications"; i++)
        {
            model.Add(way == "elements"
                ? times.At(next[i]) >= times[i] + _distances[i].At(next[i]) & loads.At(next[i]) >= loads[i] + _demands.At(next[i])
                : times[i] >= times.At(previous[i]) + _distances[i].At(previous[i]) & loads[i] == loads.At(previous[i]) + _demands[i]);
        }

        return model.Minimize(next.Select((to, from) => _distances[from].At(to)).Sum());
    }

    /// <summary>The least cost, by trying every order of the stops and the depot's copies; null if there is no solution.</summary>
    public long? Optimum(long? penalty = null) => Cheapest(_stops, 0, 0, 0, _nodes - _stops, penalty);

    private static IEnumerable<(int From, int To)> Pairs(int count) =>
        Enumerable.Range(0, count).SelectMany(from => Enumerable.Range(0, count).Where(to => to != from), (from, to) => (from, to));

    private long? Cheapest(int here, long time, long load, int served, int vehicles, long? penalty)
    {
        int left = _stops - int.PopCount(served);
        long? best = _distances[here][_stops] + (left == 0 ? 0 : left * penalty);
        List<long?> ways = [best, here != _stops && vehicles > 1
            ? _distances[here][_stops] + Cheapest(_stops, 0, 0, served, vehicles - 1, penalty)
            : null];
        foreach (int stop in Enumerable.Range(0, _stops).Where(stop => (served & (1 << stop)) == 0))
        {
            long arrival = Math.Max(_opens[stop], time + _distances[here][stop]);
            bool fits = arrival <= _opens[stop] + Window && load + _demands[stop] <= Capacity;
            ways.Add(fits ? _distances[here][stop] + Cheapest(stop, arrival, load + _demands[stop],
                served | (1 << stop), vehicles, penalty) : null);
        }

        return ways.Min();
    }
}

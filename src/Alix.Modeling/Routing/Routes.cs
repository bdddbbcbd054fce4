using static System.FormattableString;

namespace Alix;

/// <summary>
/// The tours of a fleet. Stops are numbered from 0, in the order in which they were given. Solutions differ in the tours and, once
/// <see cref="Vehicle"/> is asked for, in who drives them; they do not differ in times.
/// </summary>
public sealed class Routes
{
    private readonly RoutingData _data;
    private readonly Dimensions _dimensions;
    private readonly string? _name;

    // The successors in the giant tour, and those that users see, for which all copies of the depot are one.
    private readonly IntVar[] _next;
    private readonly IntVar[] _shown;
    private IntExpr[]? _arrivals;
    private IntExpr[]? _loads;
    private IntExpr[]? _vehicles;

    internal Routes(Model model, RoutingData data, string? name)
    {
        (_data, _name) = (data, name);
        int stops = data.Stops.Length;
        _next = [.. Enumerable.Range(0, data.Nodes).Select(node => model.Declare(new VariableInfo(SuccessorsOf(node), IsAuxiliary: true)))];
        _shown = model.NewInts(stops, 0, stops, name is null ? null : $"{name}.next");
        model.Post(s =>
        {
            for (int stop = 0; stop < stops; stop++)
            {
                s.Require(_shown[stop] == (data.Fleet.Vehicles == 1 ? _next[stop] : Expr.Min(_next[stop], stops)));
            }

            GiantTour.Add(s, _next, stops);
        }, name);

        Cost = _next.Select((next, node) => model.Lookup(data.CostsFrom(node), next)).Sum();
        VehiclesUsed = _next[stops..].Sum(first => first < stops);
        Penalties = Enumerable.Range(0, stops).Where(stop => data.Stops[stop].Penalty > 0)
            .Sum(stop => data.Stops[stop].Penalty.GetValueOrDefault() * !IsVisited(stop));
        Distance = data.Fleet.FixedCost == 0 ? Cost - Penalties : Cost - Penalties - (data.Fleet.FixedCost * VehiclesUsed);

        _dimensions = new Dimensions(model, data, _next);
        if (data.Fleet.Capacity is { } capacity && capacity < data.TotalDemand)
        {
            _dimensions.AddCapacity(capacity);
        }

        _arrivals = data.HasDeadlines ? _dimensions.AddTimes() : null;
    }

    /// <summary>The stops.</summary>
    public IReadOnlyList<Stop> Stops => _data.Stops;

    /// <summary>The distance, plus the penalties, plus the fixed cost of each vehicle that is used: the usual thing to minimise.</summary>
    public IntExpr Cost { get; }

    /// <summary>The length of all tours.</summary>
    public IntExpr Distance { get; }

    /// <summary>The sum of the penalties of the stops that are left out.</summary>
    public IntExpr Penalties { get; }

    /// <summary>How many vehicles make a tour.</summary>
    public IntExpr VehiclesUsed { get; }

    /// <summary>Whether a stop is on a tour.</summary>
    /// <exception cref="InputException">There is no such stop.</exception>
    public BoolExpr IsVisited(int stop) => _next[Checked(stop)] != stop;

    /// <summary>The stop that follows one: the count of the stops if the vehicle returns to the depot, and itself if it is left out.</summary>
    /// <exception cref="InputException">There is no such stop.</exception>
    public IntExpr Next(int stop) => _shown[Checked(stop)];

    /// <summary>
    /// When service begins at a stop, after any wait; a vehicle may wait longer than it must. It means nothing for a stop that is
    /// left out. If no stop and no fleet has a latest time, the first call adds variables, so make it before you solve.
    /// </summary>
    /// <exception cref="InputException">There is no such stop.</exception>
    public IntExpr Arrival(int stop)
    {
        Checked(stop);
        _arrivals ??= _dimensions.AddTimes();
        return _arrivals[stop];
    }

    /// <summary>
    /// The sum of the demands on a stop's tour up to and including it; 0 if it is left out. The first call adds variables, so make
    /// it before you solve.
    /// </summary>
    /// <exception cref="InputException">There is no such stop.</exception>
    public IntExpr Load(int stop)
    {
        Checked(stop);
        _loads ??= _dimensions.AddLoads();
        return _loads[stop];
    }

    /// <summary>The vehicle that visits a stop, from 0; -1 if it is left out. The first call adds variables, so make it before you solve.</summary>
    /// <exception cref="InputException">There is no such stop.</exception>
    public IntExpr Vehicle(int stop)
    {
        Checked(stop);
        _vehicles ??= _dimensions.AddVehicles(_name is null ? null : $"{_name}.vehicle");
        return _vehicles[stop];
    }

    /// <summary>For each vehicle, its stops in a solution, in order; none if it stays at home.</summary>
    public int[][] ToursIn(Solution solution) => Array.ConvertAll(_next[Stops.Count..], first =>
    {
        List<int> tour = [];
        for (long stop = solution[first]; stop < Stops.Count && tour.Count < Stops.Count; stop = solution[_next[stop]])
        {
            tour.Add((int)stop);
        }

        return tour.ToArray();
    });

    private IntSet SuccessorsOf(int node) => node >= Stops.Count
        ? IntSet.Range(0, Stops.Count - 1).Union(GiantTour.CopiesAfter(node, Stops.Count, _data.Fleet.Vehicles))
        : IntSet.Range(0, _data.Nodes - 1).Except(Stops[node].Penalty is null ? IntSet.Of(node) : IntSet.Empty);

    private int Checked(int stop) => stop >= 0 && stop < Stops.Count
        ? stop
        : throw new InputException(Invariant($"{_data.Subject} has {Stops.Count} stops, counted from 0, and so no stop {stop}"));
}

using static Alix.Modeling.Tests.Planning.Oracle;

namespace Alix.Modeling.Tests.Planning;

public sealed class RouteTests
{
    private const int Seeds = 120;

    [Fact]
    public void Each_set_of_tours_is_one_solution()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var day = Day.Of(seed);
            var model = new Model();
            Routes routes = day.AddTo(model);
            IntExpr[] shown = [.. day.Numbers.Select(routes.Next), routes.Cost, routes.Distance, routes.Penalties, routes.VehiclesUsed];
            Agree(seed, model, shown, day.Plans().Select(day.Summary).DistinctBy(row => string.Join(' ', row)));
            Assert.Equal(day.Plans().Min(plan => (long?)day.Summary(plan)[^4]), model.Minimize(routes.Cost).Solve().Solution?.Objective);
        }
    }

    [Fact]
    public void Vehicles_and_loads_are_exact()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var day = Day.Of(seed);
            var model = new Model();
            Routes routes = day.AddTo(model);
            IntExpr[] shown = [.. day.Numbers.Select(routes.Next), .. day.Numbers.Select(routes.Vehicle), .. day.Numbers.Select(routes.Load)];
            Agree(seed, model, shown, day.Plans().Select(Row));
            Assert.All(model.Solutions().Take(5), solution => Assert.Equal(Row(routes.ToursIn(solution)), solution[shown]));

            long[] Row(int[][] plan) =>
            [
                .. day.Summary(plan)[..^4],
                .. day.Numbers.Select(stop => Array.FindIndex(plan, tour => tour.Contains(stop))),
                .. day.Numbers.Select(stop => plan.Sum(tour => tour.Take(Array.IndexOf(tour, stop) + 1).Sum(each => day.Stops[each].Demand))),
            ];
        }
    }

    [Fact]
    public void The_earliest_arrival_is_that_of_brute_force()
    {
        foreach (Day day in Enumerable.Range(0, Seeds).Select(Day.Of).Where(day => day.Stops.Length > 0))
        {
            var model = new Model();
            Routes routes = day.AddTo(model);
            model.Add(routes.IsVisited(0));
            Assert.Equal(
                day.Plans().SelectMany(plan => plan).Where(tour => tour.Contains(0)).Min(tour => (long?)day.Arrivals(tour)[Array.IndexOf(tour, 0)]),
                model.Minimize(routes.Arrival(0)).Solve().Solution?.Objective);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Arcs_form_circuits(bool isMultiple)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var model = new Model();
            int nodes = random.Next(2, 5);
            int? most = seed % 3 == 0 ? null : random.Next(1, 3);

            // The nodes are even, so that some numbers name none.
            (int From, int To)[] arcs = [.. Enumerable.Range(0, seed % 13).Select(_ => (2 * random.Next(nodes), 2 * random.Next(nodes)))
                .Where(arc => !isMultiple || arc != (0, 0))];
            BoolExpr[] taken = [.. arcs.Select(_ => random.Next(4) == 0 ? !model.NewBool() : model.NewBool())];
            IEnumerable<(int, int, BoolExpr)> given = arcs.Zip(taken, (arc, literal) => (arc.From, arc.To, literal));
            _ = isMultiple ? model.MultipleCircuit(given, most) : model.ArcCircuit(given);

            int[] named = [.. arcs.SelectMany(arc => new[] { arc.From, arc.To }).Distinct().Where(node => !isMultiple || node != 0)];
            Agree(seed, model, taken, Product(arcs.Select(_ => new long[] { 0, 1 })).Where(values =>
            {
                (int From, int To)[] chosen = [.. arcs.Where((_, arc) => values[arc] == 1)], moves = [.. chosen.Where(arc => arc.From != arc.To)];
                HashSet<int> reached = [isMultiple ? 0 : moves.FirstOrDefault().From];
                Array.ForEach(moves, _ => reached.UnionWith([.. moves.Where(arc => reached.Contains(arc.From)).Select(arc => arc.To)]));
                return named.All(node => chosen.Count(arc => arc.From == node) == 1 && chosen.Count(arc => arc.To == node) == 1)
                    && moves.All(arc => reached.Contains(arc.From)) && !(isMultiple && moves.Count(arc => arc.From == 0) > most);
            }));
        }
    }

    [Fact]
    public void Bad_input_is_named()
    {
        var model = new Model();
        int[][] square = [[0, 1], [1, 0]];
        Refuses("the distances of vans must be a square matrix", () => model.NewRoutes(new(1), [], [[0, 1]], name: "vans"));
        Refuses("travel times for 1", () => model.NewRoutes(new(1), [], square, [[0]]));
        Refuses("at least 1 vehicle", () => model.NewRoutes(new(0), [], square));
        Refuses("the fleet of Routes is at place 2", () => model.NewRoutes(new(1) { Depot = 2 }, [], square));
        Refuses("the demand of stop 1 of Routes", () => model.NewRoutes(new(1), [new(1), new(1) { Demand = -1 }], square));
        Refuses("stop 0 of Routes has the earliest time 3", () => model.NewRoutes(new(1), [new(1) { Earliest = 3, Latest = 2 }], square));
        Refuses("no stop 1", () => model.NewRoutes(new(1), [new(1)], square).Load(1));
        Refuses("an arc from -1 to 0", () => model.ArcCircuit([(-1, 0, true)]));
        Refuses("from the depot, node 0, to itself", () => model.MultipleCircuit([(0, 0, true)]));
        Refuses("at least 1 route", () => model.MultipleCircuit([], 0));
    }

    private sealed record Day(Fleet Fleet, Stop[] Stops, long[][] Distances, long[][] Times)
    {
        public IEnumerable<int> Numbers => Enumerable.Range(0, Stops.Length);

        public static Day Of(int seed)
        {
            var random = new Random(seed);
            var fleet = new Fleet(random.Next(1, 4))
            {
                Depot = random.Next(4),
                Capacity = Maybe(2, 7),
                Earliest = random.Next(-1, 2),
                Latest = Maybe(8, 20),
                FixedCost = Maybe(1, 5) ?? 0,
            };
            Stop[] stops = [.. Enumerable.Range(0, seed % 5).Select(_ => new Stop(random.Next(4))
            {
                Demand = random.Next(4), Service = random.Next(2), Earliest = Maybe(0, 5), Latest = seed % 4 == 0 ? null : Maybe(4, 12), Penalty = Maybe(0, 9),
            })];
            return new Day(fleet, stops, Matrix(random, 4, 9), Matrix(random, 4, 4));

            long? Maybe(int min, int below) => random.Next(2) == 0 ? null : random.Next(min, below);
        }

        public Routes AddTo(Model model) => model.NewRoutes(Fleet, Stops, Distances, Times);

        /// <summary>Every way of giving each vehicle a feasible tour.</summary>
        public IEnumerable<int[][]> Plans() =>
            from vehicleOf in Product(Stops.Select(stop => IntSet.Range(stop.Penalty is null ? 0 : -1, Fleet.Vehicles - 1).Values))
            from plan in Product(Enumerable.Range(0, Fleet.Vehicles).Select(v => Orders([.. Numbers.Where(stop => vehicleOf[stop] == v)]).Where(Fits)))
            select plan;

        /// <summary>The successors, and then the cost, the distance, the penalties and the number of tours.</summary>
        public long[] Summary(int[][] plan)
        {
            long[] next = [.. Numbers];
            long distance = 0, used = plan.Count(tour => tour.Length > 0);
            foreach (int[] tour in plan.Where(tour => tour.Length > 0))
            {
                int[] places = [Fleet.Depot, .. tour.Select(stop => Stops[stop].Place), Fleet.Depot];
                distance += places.Zip(places.Skip(1)).Sum(leg => Distances[leg.First][leg.Second]);
                foreach ((int stop, int after) in tour.Zip([.. tour[1..], Stops.Length]))
                {
                    next[stop] = after;
                }
            }

            long penalties = Numbers.Where(stop => next[stop] == stop).Sum(stop => Stops[stop].Penalty ?? 0);
            return [.. next, distance + penalties + (used * Fleet.FixedCost), distance, penalties, used];
        }

        /// <summary>The earliest time at each stop, and back at the depot.</summary>
        public long[] Arrivals(int[] tour)
        {
            List<long> arrivals = [];
            (long time, int place) = (Fleet.Earliest, Fleet.Depot);
            foreach (Stop stop in tour.Select(stop => Stops[stop]).Append(new Stop(Fleet.Depot)))
            {
                arrivals.Add(Math.Max(time + Times[place][stop.Place], stop.Earliest ?? long.MinValue));
                (time, place) = (arrivals[^1] + stop.Service, stop.Place);
            }

            return [.. arrivals];
        }

        private bool Fits(int[] tour) => tour.Length == 0 || !(tour.Sum(stop => Stops[stop].Demand) > Fleet.Capacity
            || Arrivals(tour)[^1] > Fleet.Latest || tour.Zip(Arrivals(tour)).Any(visit => visit.Second > Stops[visit.First].Latest));
    }
}

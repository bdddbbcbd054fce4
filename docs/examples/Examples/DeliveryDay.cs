using Alix;

namespace Examples;

/// <summary>
/// Vans deliver crates in a town. Some shops take them only in the morning or the afternoon, and some can wait until tomorrow, at a
/// price. The argument is the path of the map.
/// </summary>
internal static class DeliveryDay
{
    private const int Shops = 30, Town = 60, Morning = 8 * 60, Noon = 12 * 60, Evening = 16 * 60;

    public static void Run(string[] arguments)
    {
        var random = new Random(3);
        (int X, int Y)[] places = [(Town / 2, Town / 2), .. Enumerable.Range(0, Shops).Select(_ => (random.Next(Town), random.Next(Town)))];
        long[][] minutes = [.. places.Select(a => places.Select(b => (long)Math.Round(double.Hypot(a.X - b.X, a.Y - b.Y))).ToArray())];

        var model = new Model();
        var vans = new Fleet(Vehicles: 5) { Capacity = 40, Earliest = Morning, Latest = Evening, FixedCost = 30 };
        IEnumerable<Stop> shops = Enumerable.Range(1, Shops).Select(place => new Stop(place)
        {
            Demand = random.Next(2, 9),
            Service = 15,
            Earliest = place % 6 == 0 ? Noon : null,
            Latest = place % 6 == 1 ? Noon : null,
            Penalty = place % 5 == 0 ? 12 : null,
        });
        Routes routes = model.NewRoutes(vans, shops, minutes, name: "vans");

        SolveResult result = model.Minimize(routes.Cost).Solve(new() { TimeLimit = TimeSpan.FromSeconds(2) });

        Console.WriteLine(result);
        if (result.Solution is { } plan)
        {
            foreach (int[] tour in routes.ToursIn(plan).Where(tour => tour.Length > 0))
            {
                Console.WriteLine(string.Join(", ", tour.Select(stop => $"{stop} at {TimeSpan.FromMinutes(plan[routes.Arrival(stop)]):h\\:mm}")));
            }

            Draw(plan, routes, places).Save(arguments, "delivery-day.svg");
        }
    }

    private static Svg Draw(Solution plan, Routes routes, (int X, int Y)[] places)
    {
        const int Scale = 8, Margin = 24, Top = 48, Side = Scale * Town, Entry = 22;
        int[][] tours = [.. routes.ToursIn(plan).Where(tour => tour.Length > 0)];
        var svg = new Svg(Side + 240, Top + Side + Margin, $"{Shops} shops, {tours.Length} vans, {plan[routes.Distance]} minutes of driving");
        foreach ((int van, int[] tour) in tours.Index())
        {
            svg.Line([At(0), .. tour.Select(stop => At(routes.Stops[stop].Place)), At(0)], Svg.Colour(van), 2);
            svg.Box(Side + 52, Top + (Entry * van), 12, 12, Svg.Colour(van));
            svg.Text(Side + 70, Top + (Entry * van) + 10, $"{tour.Length} shops, {tour.Sum(stop => routes.Stops[stop].Demand)} crates");
        }

        foreach ((int number, Stop stop) in routes.Stops.Index())
        {
            int van = Array.FindIndex(tours, tour => tour.Contains(number));
            (int x, int y) = At(stop.Place);
            svg.Dot(x, y, 5, van < 0 ? "white" : Svg.Colour(van), "#222", $"shop {number}: {stop.Demand} crates");
            svg.Text(x + 8, y - 5, stop.Latest is not null ? "am" : stop.Earliest is not null ? "pm" : "", size: 10);
        }

        svg.Box(At(0).X - 7, At(0).Y - 7, 14, 14, "#222", "depot");
        svg.Dot(Side + 58, Top + (Entry * tours.Length) + 6, 5, "white", "#222");
        svg.Text(Side + 70, Top + (Entry * tours.Length) + 10, "left for tomorrow");
        return svg;

        (int X, int Y) At(int place) => (Margin + (Scale * places[place].X), Top + (Scale * places[place].Y));
    }
}

using Alix;

namespace Examples;

/// <summary>
/// A week in a paint factory. Each order is mixed on one of two mixers, which pause overnight, and then filled, which must be done
/// within a day. Changing to a lighter colour takes a long wash. The argument is the path of the Gantt chart.
/// </summary>
internal static class FactoryWeek
{
    private const int Orders = 20, Days = 5, Week = 24 * Days;

    private static readonly string[] Colours = ["blue", "amber", "green", "rose"];

    // Hours of washing, from the colour of the row to that of the column.
    private static readonly int[][] Wash = [[0, 3, 1, 3], [1, 0, 1, 1], [1, 2, 0, 3], [1, 1, 1, 0]];

    public static void Run(string[] arguments)
    {
        var random = new Random(7);
        int[] colours = [.. Enumerable.Range(0, Orders).Select(_ => random.Next(Colours.Length))];
        int[] mixHours = [.. colours.Select(_ => random.Next(3, 9))], fillHours = [.. colours.Select(_ => random.Next(2, 4))];

        var model = new Model();
        WorkCalendar shifts = WorkCalendar.OfShifts(Enumerable.Range(0, Days).Select(day => ((24L * day) + 6, (24L * day) + 22)));
        TaskVar[] mix = [.. mixHours.Select((hours, order) => model.NewPausingTask(0, Week, hours, shifts, $"mix{order}"))];
        TaskVar[] fill = [.. fillHours.Select((hours, order) => model.NewTask(0, Week, hours, $"fill{order}"))];
        model.AvoidBreaks(fill, shifts);

        // An order takes the same time on either mixer, so both options share its start and duration.
        BoolVar[] onFirst = model.NewBools(Orders, "on first mixer");
        TaskSequence[] machines =
        [
            model.Sequence(mix.Select((task, order) => new TaskVar(task.Start, task.Duration, onFirst[order])), Wash, colours, "mixer 1"),
            model.Sequence(mix.Select((task, order) => new TaskVar(task.Start, task.Duration, !onFirst[order])), Wash, colours, "mixer 2"),
            model.Sequence(fill, Wash, colours, "filler"),
        ];

        // Mixed paint waits for the filler in one of three tanks.
        model.Add(Expr.All(mix.Zip(fill, (first, then) => first.Precedes(then))));
        model.Reservoir([.. mix.Select(task => task.AtEnd(1)), .. fill.Select(task => task.AtStart(-1))], min: 0, max: 3, name: "tanks");

        model.Minimize(Expr.Max(fill.Select(task => task.End)));
        SolveResult result = model.Solve(new() { TimeLimit = TimeSpan.FromSeconds(2) });

        Console.WriteLine(result);
        if (result.Solution is { } plan)
        {
            Draw(plan, machines, colours, shifts).Save(arguments, "factory-week.svg");
        }
    }

    private static Svg Draw(Solution plan, TaskSequence[] machines, int[] colours, WorkCalendar shifts)
    {
        const int Left = 70, Top = 58, Hour = 7, Row = 44, Bar = 30, Entry = 90;
        int bottom = Top + (Row * machines.Length);
        var svg = new Svg(Left + (Hour * Week) + 12, bottom + 40, $"{Orders} orders, mixed & filled by hour {plan.Objective}");
        foreach ((int row, TaskSequence machine) in machines.Index())
        {
            int y = Top + (Row * row) + ((Row - Bar) / 2);
            int[] line = machine.OrderIn(plan);
            svg.Text(12, y + 19, machine.Statement.Name!);
            foreach ((int place, int order) in line.Index())
            {
                (long start, long end) = (plan[machine.Tasks[order].Start], plan[machine.Tasks[order].End]);
                int wash = place + 1 < line.Length ? Wash[colours[order]][colours[line[place + 1]]] : 0;
                svg.Box(X(start), y, (Hour * (end - start)) - 1, Bar, Svg.Colour(colours[order]), $"order {order}: hours {start} to {end}");
                svg.Box(X(end), y + (Bar / 3), Hour * wash, Bar / 3, "#444", "washing");
            }
        }

        foreach ((long from, long to) in shifts.Breaks)
        {
            svg.Box(X(from), Top, X(to) - X(from), bottom - Top, "#ddddddcc", "night");
        }

        foreach ((int day, string name) in ((string[])["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]).Index())
        {
            svg.Text(X((24 * day) + 14), Top - 8, name, "middle");
        }

        (string Name, string Fill)[] legend = [.. Colours.Select((name, colour) => (name, Svg.Colour(colour))), ("washing", "#444"), ("night", "#ddd")];
        foreach ((int place, (string name, string fill)) in legend.Index())
        {
            svg.Box(Left + (Entry * place), bottom + 14, 12, 12, fill);
            svg.Text(Left + (Entry * place) + 17, bottom + 24, name);
        }

        return svg;

        static long X(long time) => Left + (Hour * Math.Clamp(time, 0, Week));
    }
}

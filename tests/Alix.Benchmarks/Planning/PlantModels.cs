namespace Alix.Benchmarks.Planning;

/// <summary>Generated plans of any size.</summary>
internal static class PlantModels
{
    private const int Machines = 10, Families = 5, LongestTask = 99, Day = 1440, Night = 480, StopsOfVehicle = 10, Town = 200;

    public static IReadOnlyDictionary<string, Func<int, Model>> ByName { get; } = new Dictionary<string, Func<int, Model>>
    {
        ["job-shop"] = tasks => Shop(tasks, isPlant: false),
        ["plant"] = tasks => Shop(tasks, isPlant: true),
        ["project"] = Project,
        ["fleet"] = Fleet,
    };

    // A plant has set-ups between families, and its tasks pause overnight.
    private static Model Shop(int tasks, bool isPlant)
    {
        (var random, var model, long horizon) = (new Random(1), new Model(), 40L * tasks);
        var shifts = WorkCalendar.OfShifts(Enumerable.Range(0, (int)(horizon / Day) + 1)
            .Select(day => ((long)Day * day, ((long)Day * (day + 1)) - Night)));
        List<TaskVar>[] machines = [.. Enumerable.Range(0, Machines).Select(_ => new List<TaskVar>())];
        IntVar makespan = model.NewInt(0, horizon);
        for (int job = 0; job < tasks / Machines; job++)
        {
            IntExpr ready = 0;
            foreach (List<TaskVar> machine in machines.OrderBy(_ => random.Next()))
            {
                int work = random.Next(1, LongestTask);
                machine.Add(isPlant ? model.NewPausingTask(0, horizon, work, shifts) : model.NewTask(0, horizon, work));
                model.Add(ready <= machine[^1].Start);
                ready = machine[^1].End;
            }

            model.Add(ready <= makespan);
        }

        int[][] setups = [.. Enumerable.Range(0, Families)
            .Select(a => Enumerable.Range(0, Families).Select(b => a == b ? 0 : random.Next(10, 20)).ToArray())];
        foreach (List<TaskVar> machine in machines)
        {
            _ = isPlant ? model.Sequence(machine, setups, machine.Select((_, job) => job % Families)) : (object)model.Disjunctive(machine);
        }

        return model.Minimize(makespan);
    }

    private static Model Project(int count)
    {
        const int Resources = 4, Capacity = 30, Reach = 60;
        (var random, var model) = (new Random(1), new Model());
        TaskVar[] tasks = [.. Enumerable.Range(0, count).Select(_ => model.NewTask(0, 10L * count, random.Next(1, 10)))];
        for (int task = Reach; task < count; task++)
        {
            model.Add(tasks[task - random.Next(1, Reach)].Precedes(tasks[task]));
        }

        for (int resource = 0; resource < Resources; resource++)
        {
            model.Cumulative(tasks, tasks.Select(_ => random.Next(10)), Capacity);
        }

        return model.Minimize(Expr.Max(tasks.Select(task => task.End)));
    }

    private static Model Fleet(int stops)
    {
        (var random, var model) = (new Random(1), new Model());
        (int X, int Y)[] places = [(Town / 2, Town / 2), .. Enumerable.Range(0, stops).Select(_ => (random.Next(Town), random.Next(Town)))];
        long[][] distances = [.. places.Select(a => places.Select(b => (long)Math.Ceiling(double.Hypot(a.X - b.X, a.Y - b.Y))).ToArray())];
        Stop StopAt(int place)
        {
            int opens = random.Next(Town, Day - Night);
            return new Stop(place) { Demand = random.Next(1, 10), Service = 10, Earliest = opens, Latest = opens + Town };
        }

        var fleet = new Fleet(stops / StopsOfVehicle) { Capacity = 100, Earliest = 0, Latest = Day };
        return model.Minimize(model.NewRoutes(fleet, Enumerable.Range(1, stops).Select(StopAt), distances).Cost);
    }
}

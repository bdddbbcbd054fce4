namespace Alix.Scheduling;

/// <summary>The tasks on one resource. Task <c>i</c> runs over <c>[Starts[i], Starts[i] + Durations[i])</c> if it is present.</summary>
internal sealed record TaskSet(IntView[] Starts, IntView[] Durations, IntView[] Demands, Atom[] Present)
{
    public int Count => Starts.Length;

    public static TaskSet OfDisjunctive(Constraint c) =>
        new(c[0].Views, c[1].Views, Array.ConvertAll(c[0].Views, _ => IntView.Constant(1)), c[2].Atoms);

    /// <summary>The tasks of a cumulative constraint, less those that can never use the resource.</summary>
    public static TaskSet OfCumulative(Constraint c, Store store) => new TaskSet(c[0].Views, c[1].Views, c[2].Views, c[3].Atoms).Users(store);

    /// <summary>Posts that none of the views is negative.</summary>
    public static void PostNonNegative(OperatorHost host, IntView[] views)
    {
        foreach (IntView view in views.Where(view => host.Store.DeclaredMin(view) < 0))
        {
            host.Post(Basic.Clause(view >= 0));
        }
    }

    /// <summary>The tasks that can use the resource.</summary>
    public TaskSet Users(Store store) => Only([.. Enumerable.Range(0, Count).Where(task =>
        store.DeclaredMax(Durations[task]) > 0 && store.DeclaredMax(Demands[task]) > 0 && !Present[task].IsAlwaysFalse)]);

    public TaskSet Only(int[] tasks) => new(
        Array.ConvertAll(tasks, task => Starts[task]),
        Array.ConvertAll(tasks, task => Durations[task]),
        Array.ConvertAll(tasks, task => Demands[task]),
        Array.ConvertAll(tasks, task => Present[task]));

    /// <summary>Watches all that <see cref="TaskBounds"/> reads.</summary>
    public void Watch(OperatorHost host)
    {
        host.Watch(Starts, Events.Bounds);
        host.Watch(Durations, Events.Min);
        host.Watch(Demands, Events.Min);
        foreach (Atom present in Present.Where(atom => atom.Variable != 0))
        {
            host.Watch(present);
        }
    }

    /// <summary>Adds to an explanation that a task lasts and demands at least so much.</summary>
    public void AddSize(Explanation why, int task, long length, long demand)
    {
        if (!Durations[task].IsConstant)
        {
            why.Add(Durations[task] >= length);
        }

        if (!Demands[task].IsConstant)
        {
            why.Add(Demands[task] >= demand);
        }
    }

    /// <summary>Adds to an explanation that a task is present.</summary>
    public void AddPresence(Explanation why, int task)
    {
        if (Present[task].Variable != 0)
        {
            why.Add(Present[task]);
        }
    }
}

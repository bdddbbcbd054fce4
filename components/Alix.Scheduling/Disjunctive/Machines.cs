namespace Alix.Scheduling;

/// <summary>Chooses what keeps the tasks of a disjunctive constraint apart, by how many there are.</summary>
internal static class Machines
{
    // Separation takes O(n) for each task that has changed, and the time table O(n log n) for all of them.
    private const int MostTasksToSeparate = 200;

    public static Operator? Order(Constraint constraint, OperatorHost host)
    {
        Boxes boxes = Boxes.OfDisjunctive(constraint, host);
        return OrderAtoms.TryPost(boxes, host) ? null
            : boxes.Count > MostTasksToSeparate ? TimeTable(constraint, boxes, host.Store)
            : new Separation(boxes, host.Store);
    }

    public static Operator? TimeTable(Constraint constraint, OperatorHost host) =>
        TimeTable(constraint, Boxes.OfDisjunctive(constraint, host), host.Store);

    // A task that takes no time has no part in a profile, so where it may not lie within another, pairs must see to that.
    private static Operator TimeTable(Constraint constraint, Boxes boxes, Store store) =>
        constraint[3].Number != 0 && Array.Exists(constraint[1].Views, duration => store.DeclaredMin(duration) <= 0)
            ? new Separation(boxes, store)
            : new TimeTable(TaskSet.OfDisjunctive(constraint).Users(store), IntView.Constant(1));
}

namespace Alix.Scheduling;

/// <summary>Chooses what enforces a <c>sequence</c> constraint, by the size of the machine and by what the model asks of it.</summary>
internal static class SequenceOperators
{
    /// <summary>With two Booleans for each pair, this many tasks take about 12,000.</summary>
    private const int MostTasksForAtoms = 110;

    private const int EdgeFindingReward = 4;

    public static Operator? Order(Constraint constraint, OperatorHost host)
    {
        if (!HasAtoms(constraint, host))
        {
            return Timeline(constraint, host);
        }

        var machine = new Machine(constraint, host.Store);
        TaskSet.PostNonNegative(host, machine.Durations);
        var order = new SetupOrder(machine, host);
        if (machine.Next.Length > 0 || machine.HasShortCuts)
        {
            IntView[] next = machine.Next.Length > 0
                ? machine.Next
                : [.. Enumerable.Range(0, machine.Count + 1).Select(_ => host.NewVariable(0, machine.Count))];
            PostChain(machine, next, host);
            order.Link(next);
        }

        return null;
    }

    public static Operator? Timeline(Constraint constraint, OperatorHost host)
    {
        var machine = new Machine(constraint, host.Store);
        if (machine.Next.Length > 0)
        {
            // The same sequence without successors does the reasoning on times alone.
            host.Post(new Constraint(constraint.Kind, [.. constraint.Arguments[..^1], Array.Empty<IntView>()]) { Strength = constraint.Strength });
            PostChain(machine, machine.Next, host);
            return new Successors(machine, host.Store);
        }

        TaskSet.PostNonNegative(host, machine.Durations);
        TaskSet padded = machine.Padded();
        host.Post(new Constraint(Kinds.Disjunctive, padded.Starts, padded.Durations, padded.Present, 1) { Strength = constraint.Strength });
        return new Timeline(machine, host.Store, machine.HasShortCuts ? new Bridges(machine, constraint) : null);
    }

    // A large machine gets its rules for sets of tasks from the disjunctive constraint that it posts.
    public static Operator? EdgeFinding(Constraint constraint, OperatorHost host) =>
        constraint[0].Views.Length < 2 || !HasAtoms(constraint, host)
        ? null
        : new EdgeFinding(new Machine(constraint, host.Store).Padded()) { Backoff = new(EdgeFindingReward) };

    private static bool HasAtoms(Constraint constraint, OperatorHost host) =>
        constraint[0].Views.Length <= MostTasksForAtoms && OrderAtoms.SuitModel(host);

    /// <summary>Posts that the successors lead through the present tasks and one more node, which stands for both ends.</summary>
    private static void PostChain(Machine machine, IntView[] next, OperatorHost host)
    {
        int ends = machine.Count;
        if (ends > 0 && Array.TrueForAll(machine.Present, present => present.IsAlwaysTrue))
        {
            host.Post(new Constraint("circuit", next, 0));
            return;
        }

        host.Post(new Constraint("subcircuit", next, 0));
        foreach ((int task, Atom present) in machine.Present.Index())
        {
            host.Post(Basic.Clause(present, next[task].Is(task)));
            host.Post(Basic.Clause(!present, next[task].IsNot(task)));
            host.Post(Basic.Clause(!present, next[ends].IsNot(ends)));
        }
    }
}

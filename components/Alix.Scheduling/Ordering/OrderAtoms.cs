namespace Alix.Scheduling;

/// <summary>
/// Gives each pair of boxes Booleans that say which comes first, and posts them as one <c>precedences</c> constraint for each
/// axis. A nogood about an order holds wherever the tasks are, while one about start times holds only there.
/// </summary>
internal static class OrderAtoms
{
    /// <summary>Beyond this many Booleans, for one constraint or for a model, they cost more memory and decisions than they save.</summary>
    private const int MostBooleans = 12_000, MostBooleansOfModel = 100_000;

    /// <summary>Whether the machines of a model together have few enough pairs of tasks.</summary>
    public static bool SuitModel(OperatorHost host) =>
        host.Workspace.Shared(workspace => new Census(workspace)).Booleans <= MostBooleansOfModel;

    /// <summary>Returns false, and posts nothing, if there would be too many.</summary>
    public static bool TryPost(Boxes boxes, OperatorHost host)
    {
        if (!SuitModel(host) || PairsOf(boxes, host.Store) is not { } pairs)
        {
            return false;
        }

        PrecedenceList[] lists = Array.ConvertAll(boxes.Axes, axis => new PrecedenceList(axis));
        foreach ((int first, int second) in pairs)
        {
            if (HasTwoWays(boxes, first, second))
            {
                lists[0].Add(first, second, NewOrder(lists[0], first, second, host), reversible: true);
            }
            else
            {
                PostWays(boxes, lists, first, second, host);
            }
        }

        Array.ForEach(lists, list => list.Post(host));
        return true;
    }

    private static List<(int First, int Second)>? PairsOf(Boxes boxes, Store store)
    {
        List<(int First, int Second)> pairs = [];
        int booleans = 0;
        foreach ((int first, int second) in boxes.PairsThatMayOverlap(store))
        {
            pairs.Add((first, second));
            booleans += BooleansFor(boxes, first, second);
            if (booleans > MostBooleans)
            {
                return null;
            }
        }

        return pairs;
    }

    private static int BooleansFor(Boxes boxes, int first, int second) => HasTwoWays(boxes, first, second) ? 1 : 2 * boxes.Axes.Length;

    // The name is for spies and explanations.
    private static Atom NewOrder(PrecedenceList list, int before, int after, OperatorHost host)
    {
        return host.NewBoolean($"({NameOf(list.Axis.Starts[before])} before {NameOf(list.Axis.Starts[after])})");

        string NameOf(IntView start) => start.IsConstant ? host.Store.Describe(start) : host.Store.NameOf(start.Variable);
    }

    private static bool HasTwoWays(Boxes boxes, int first, int second) =>
        boxes.Axes.Length == 1 && boxes.Exemptions[first].Length == 0 && boxes.Exemptions[second].Length == 0;

    private static void PostWays(Boxes boxes, PrecedenceList[] lists, int first, int second, OperatorHost host)
    {
        Atom[] exemptions = [.. boxes.Exemptions[first].Union(boxes.Exemptions[second])];
        List<Atom> ways = [.. exemptions];
        foreach (PrecedenceList list in lists)
        {
            Atom forward = AddWay(list, first, second), backward = AddWay(list, second, first);
            if (!forward.IsAlwaysFalse && !backward.IsAlwaysFalse)
            {
                host.Post(Basic.Clause(!forward, !backward));
            }
        }

        host.Post(Basic.Clause([.. ways]));

        Atom AddWay(PrecedenceList list, int before, int after)
        {
            (IntView[] starts, IntView[] sizes) = list.Axis;
            if (host.Store.DeclaredMin(starts[before]) + host.Store.DeclaredMin(sizes[before]) > host.Store.DeclaredMax(starts[after]))
            {
                return Atom.False;
            }

            Atom order = NewOrder(list, before, after, host);
            ways.Add(order);
            list.Add(before, after, order, reversible: false);

            // An exempt box is ordered with no other, which spares the search those decisions.
            foreach (Atom exemption in exemptions)
            {
                host.Post(Basic.Clause(!order, !exemption));
            }

            return order;
        }
    }

    private sealed class Census
    {
        public Census(Workspace workspace)
        {
            Constraint[] machines = [.. workspace.Constraints.Where(c => c.Kind is Kinds.Disjunctive or PlanningKinds.Sequence)];
            if (machines.Sum(c => Math.Pow(c[0].VariableCount, 2)) <= MostBooleansOfModel)
            {
                return;
            }

            foreach (Boxes boxes in machines.TakeWhile(_ => Booleans <= MostBooleansOfModel)
                .Select(c => Boxes.OfMachine(c, workspace.Store)))
            {
                Booleans += PairsOf(boxes, workspace.Store)?.Sum(pair => BooleansFor(boxes, pair.First, pair.Second)) ?? 0;
            }
        }

        /// <summary>The Booleans that all machines would get, or some lower number if those are few in any case.</summary>
        public int Booleans { get; private set; }
    }
}

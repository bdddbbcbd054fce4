using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Routes.Reading;

/// <summary>Reads the routes of a model that has one circuit, by working out what its constraints say for each arc.</summary>
internal static class RouteReader
{
    // The tables have an entry for each pair of nodes.
    private const int FewestNodes = 4, MostNodes = 4000;

    private static readonly string[] Kinds = ["circuit", "subcircuit"];

    public static RouteModel? Of(Workspace workspace, Goal goal) =>
        Formulation.HasKind(workspace, Kinds) ? Formulation.Of(workspace, goal).Reading(Read) : null;

    private static RouteModel? Read(Formulation model)
    {
        Constraint[] circuits = Array.FindAll(model.Constraints, c => Kinds.Contains(c.Kind) && c.Condition.IsAlwaysTrue);
        if (circuits is not [{ } circuit, ..] || circuit[0].Views.Length is < FewestNodes or > MostNodes)
        {
            return null;
        }

        IntView[] next = Array.ConvertAll(circuit[0].Views, x => model.Plain(x - circuit[1].Number));
        IntView[] previous = PredecessorsOf(model, next);
        HashSet<int> known = [0, .. next.Concat(previous).Select(x => x.Variable)];
        if (!circuits.All(c => c[0].Views.All(x => known.Contains(model.Plain(x).Variable))))
        {
            return null;
        }

        int count = next.Length;
        Selector[] selectors = [.. SelectorsOf(model, next, false), .. SelectorsOf(model, previous, true)];
        var dependents = new Dependents(model, selectors);
        bool[] allowed = AllowedArcs(selectors, count, circuit.Kind == "subcircuit");
        var dimensions = new DimensionReader(model, count, allowed, ArcRules.Read(model, dependents, count, allowed));
        (long[] costs, long? offset) = ArcCosts.Read(model, dependents, count, dimensions.Dimensions);
        long forbidden = IntView.Limit / (8L * count);
        for (int arc = 0; arc < costs.Length; arc++)
        {
            costs[arc] = allowed[arc] ? costs[arc] : forbidden;
        }

        model.Workspace.Budget.Charge((long)Budget.WorkOfPart * count * count * (1 + dimensions.Dimensions.Length));
        return new RouteModel
        {
            Successors = next,
            Predecessors = previous,
            Costs = costs,
            Forbidden = forbidden,
            CostOffset = offset,
            Dimensions = dimensions.Dimensions,
            IsAnchor = dimensions.FindAnchors(),
        };
    }

    private static IEnumerable<Selector> SelectorsOf(Formulation model, IntView[] others, bool isPredecessor) =>
        others.Select((other, node) =>
    {
        IEnumerable<long> values = other.IsConstant ? [0] : Enumerable.Range(0, others.Length).Select(value => other.Is(value))
            .Where(atom => atom.Variable != 0 && model.Domains[atom.Variable].Contains(atom.Value)).Select(atom => atom.Value).Order();
        return new Selector(node, other, isPredecessor, [.. values.Where(value => (ulong)other.ValueAt(value) < (ulong)others.Length)]);
    });

    private static bool[] AllowedArcs(Selector[] selectors, int count, bool maySkip)
    {
        byte[] votes = new byte[count * count];
        foreach (Selector selector in selectors)
        {
            foreach (long value in selector.Values)
            {
                (int from, int to) = selector.ArcAt(value);
                votes[(from * count) + to] += (byte)(from != to || maySkip ? 1 : 0);
            }
        }

        return Array.ConvertAll(votes, vote => vote == selectors.Length / count);
    }

    // They are tied to the successors by an inverse, or by a lookup for each node.
    private static IntView[] PredecessorsOf(Formulation model, IntView[] next)
    {
        int node = Array.FindIndex(next, x => !x.IsConstant);
        foreach (int use in node < 0 ? [] : model.UsesOf(next[node].Variable))
        {
            Constraint c = model.Constraints[use];
            (IntView[] Views, long First)? found = c.Kind switch
            {
                "inverse" when IsNext(c[0].Views) => (c[2].Views, c[3].Number),
                "inverse" when IsNext(c[2].Views) => (c[0].Views, c[1].Number),
                "element-var" when c[0].View == next[node] && model.IsFixed(c[2].View.Variable)
                    && IsChannel(c[1].Views, model.Min(c[2].View) - node) =>
                    (c[1].Views, model.Min(c[2].View) - node),
                _ => null,
            };
            if (c.Condition.IsAlwaysTrue && found is var (views, first) && views.Length == next.Length)
            {
                return Array.ConvertAll(views, x => model.Plain(x - first));
            }
        }

        return [];

        bool IsNext(IntView[] views) => views.Select(x => model.Plain(x).Variable).SequenceEqual(next.Select(x => x.Variable));

        bool IsChannel(IntView[] items, long first) => items.Length == next.Length && next.Index().All(each => each.Item.IsConstant
            || model.UsesOf(each.Item.Variable).ToArray().Select(use => model.Constraints[use]).Any(c =>
                c.Kind == "element-var" && model.Plain(c[2].View) == IntView.Constant(first + each.Index)
                    && c[1].Views.SequenceEqual(items)));
    }
}

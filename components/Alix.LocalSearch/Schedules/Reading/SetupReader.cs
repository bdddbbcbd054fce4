using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>
/// Takes a lag that holds only under some further condition, between two tasks of one machine, for a set-up. If the condition is an
/// arc of a circuit, that circuit is the order of the machine.
/// </summary>
internal sealed class SetupReader
{
    // The table has an entry for each pair.
    private const int MostItems = 3000;

    private readonly Formulation _model;
    private readonly List<Activity> _activities;
    private readonly List<Resource> _resources;
    private readonly Dictionary<int, (IntView[] Successors, int Node)> _nodes = [];
    private readonly HashSet<Resource> _stated;

    public SetupReader(Formulation model, List<Activity> activities, List<Resource> resources)
    {
        (_model, _activities, _resources) = (model, activities, resources);
        _stated = [.. resources.Where(resource => resource.Nodes.Length > 0)];
        foreach (Constraint c in model.Constraints.Where(c => c.Kind is "circuit" or "subcircuit"))
        {
            IntView[] successors = Array.ConvertAll(c[0].Views, x => model.Plain(x - c[1].Number));
            foreach ((int node, IntView x) in successors.Index().Where(each => !each.Item.IsConstant))
            {
                _nodes[x.Variable] = (successors, node);
            }
        }
    }

    /// <summary>Whether an atom says that one node of a circuit follows another.</summary>
    public bool IsSuccessor(Atom atom) => ArcOf(atom) is not null;

    public void Read(Arc arc, Atom[] trigger)
    {
        foreach ((int tail, Use before) in MachineUses(arc.From, arc.Tails))
        {
            foreach ((int head, Use after) in MachineUses(arc.To, arc.Heads).Where(each => each.Use.Resource == before.Resource))
            {
                Resource machine = _resources[before.Resource];
                Note(machine, before.Item, after.Item,
                    arc.Tails[tail] + arc.Heads[head] - (before.Offset + before.Duration - after.Offset));
                if (trigger.Select(ArcOf).FirstOrDefault(found => found is not null) is var (successors, from, to))
                {
                    Link(machine, successors, before.Item, from);
                    Link(machine, successors, after.Item, to);
                }
            }
        }
    }

    /// <summary>Finds the depot of each circuit: its one node that is no task.</summary>
    public void Finish()
    {
        foreach (Resource machine in _resources.Where(resource => resource.Successors.Length > 0 && !_stated.Contains(resource)))
        {
            int[] others = [.. Enumerable.Range(0, machine.Successors.Length).Except(machine.Nodes)];
            (machine.Depot, machine.Successors) = others is [int depot] ? (depot, machine.Successors) : (0, []);
        }
    }

    private static void Link(Resource machine, IntView[] successors, int item, int node)
    {
        if (machine.Successors.Length == 0)
        {
            (machine.Successors, machine.Nodes) = (successors, [.. Enumerable.Repeat(-1, machine.Items)]);
        }

        machine.Nodes[item] = machine.Successors == successors ? node : machine.Nodes[item];
    }

    private static void Note(Resource machine, int before, int after, long setup)
    {
        if (setup <= 0)
        {
            return;
        }

        if (machine.Setups.Length == 0)
        {
            (machine.Families, machine.FamilyCount) = ([.. Enumerable.Range(0, machine.Items)], machine.Items);
            machine.Setups = new long[machine.Items * machine.Items];
        }

        machine.Setups[(before * machine.Items) + after] = Math.Max(machine.Setup(before, after), setup);
    }

    private IEnumerable<(int Mode, Use Use)> MachineUses(int activity, long[] lags) => _activities[activity].Modes
        .SelectMany((mode, index) => lags[index] == Arc.Void ? [] : mode.Uses.Select(use => (index, use)))
        .Where(each => _resources[each.use.Resource] is { IsMachine: true, Items: <= MostItems } machine && !_stated.Contains(machine));

    private (IntView[] Successors, int From, int To)? ArcOf(Atom atom)
    {
        IntSet domain = _model.Domains[atom.Variable];
        bool isOneValue = atom.Relation == Relation.Equal
            || (atom.IsBound && atom.Value == (atom.Relation == Relation.AtMost ? domain.Min : domain.Max));
        return isOneValue && _nodes.TryGetValue(atom.Variable, out (IntView[] Successors, int Node) at)
            && at.Successors[at.Node].ValueAt(atom.Value) is var to && to != at.Node && (ulong)to < (ulong)at.Successors.Length
            ? (at.Successors, at.Node, (int)to)
            : null;
    }
}

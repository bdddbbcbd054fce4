using Alix.LocalSearch.Evaluation;

namespace Alix.LocalSearch.Schedules;

/// <summary>
/// A mode and a start for each activity, and a list of the activities that the arcs and the order of each machine follow.
/// </summary>
internal sealed class Schedule(ScheduleModel model) : IPlan
{
    private readonly int[] _lastNodes = new int[model.Resources.Length];
    private Needs? _needs;
    private long[]? _keys;
    private int[][]? _next;

    public int[] List { get; } = [.. model.Order];

    public int[] Modes { get; } = new int[model.Count];

    public long[] Starts { get; } = new long[model.Count];

    public Fences Fences { get; set; } = Fences.None;

    public Score Score { get; set; } = Score.Worst;

    public Mode ModeOf(int activity) => model.Activities[activity].Modes[Modes[activity]];

    public void CopyFrom(Schedule other)
    {
        other.List.CopyTo(List, 0);
        other.Modes.CopyTo(Modes, 0);
        other.Starts.CopyTo(Starts, 0);
        (Fences, Score) = (other.Fences, other.Score);
    }

    public void SetMode(int activity, int mode)
    {
        Modes[activity] = mode;
        foreach (int sibling in model.Activities[activity].Choice?.Activities ?? [])
        {
            Modes[sibling] = mode;
        }
    }

    /// <summary>Takes the modes and the starts of a solution.</summary>
    public void Read(Valuation solution)
    {
        foreach ((int a, Activity activity) in model.Activities.Index())
        {
            Starts[a] = solution[activity.Start];
            Modes[a] = activity.Choice is not { } choice ? 0 : Enumerable.Range(0, choice.Values.Length).MaxBy(mode =>
                choice.Variables.Index().Count(each => solution.Min(each.Item) == choice.Values[mode][each.Index])
                + activity.Modes[mode].Uses.Count(use => IsInOrder(model.Resources[use.Resource], use.Item, solution)));
        }

        Fences = Fences.None;
        SortByStarts();
    }

    /// <summary>Orders the list by the starts, as far as the arcs allow.</summary>
    public void SortByStarts()
    {
        // A key is a time and then a place in an order of the arcs.
        long[] keys = _keys ??= new long[model.Count];
        long earliest = Starts.Min(), unit = 1 + ((Starts.Max() - earliest) / (IntView.Limit / model.Count));
        foreach ((int place, int activity) in model.Order.Index())
        {
            long time = (Starts[activity] - earliest) / unit;
            foreach (Arc arc in model.ArcsInto[activity])
            {
                time = Math.Max(time, keys[arc.From] / model.Count);
            }

            keys[activity] = (time * model.Count) + place;
        }

        Array.Sort(keys);
        for (int place = 0; place < keys.Length; place++)
        {
            List[place] = model.Order[keys[place] % model.Count];
        }
    }

    public void Assign(IAssignee assignee)
    {
        if (_needs?.Assignee != assignee)
        {
            _needs = NeedsOf(assignee);
        }

        foreach (int a in _needs.Activities)
        {
            Activity activity = model.Activities[a];
            for (int i = 0; activity.Choice is { } choice && i < choice.Variables.Length; i++)
            {
                assignee.Set(choice.Variables[i], choice.Values[Modes[a]][i]);
            }

            assignee.Set(activity.Start, Starts[a]);
        }

        if (_needs.Successors)
        {
            AssignSuccessors(assignee);
        }
    }

    private static bool IsInOrder(Resource machine, int item, Valuation solution) =>
        machine.Successors.Length > 0 && machine.Nodes[item] >= 0
            && solution[machine.Successors[machine.Nodes[item]]] != machine.Nodes[item];

    private Needs NeedsOf(IAssignee assignee) => new(
        assignee,
        Array.FindAll(List, a => model.Activities[a] is { IsEvent: false } activity
            && (assignee.IsInput(activity.Start.Variable) || Array.Exists(activity.Choice?.Variables ?? [], assignee.IsInput))),
        model.Resources.SelectMany(resource => resource.Successors).Any(x => assignee.IsInput(x.Variable)));

    private void AssignSuccessors(IAssignee assignee)
    {
        int[][] next = _next ??= Array.ConvertAll(model.Resources, resource => new int[resource.Successors.Length]);
        for (int r = 0; r < next.Length; r++)
        {
            _lastNodes[r] = model.Resources[r].Depot;
            for (int node = 0; node < next[r].Length; node++)
            {
                next[r][node] = node;
            }
        }

        foreach (int activity in List)
        {
            foreach ((int r, int item, _, _, _) in ModeOf(activity).Uses)
            {
                if (next[r].Length > 0 && model.Resources[r].Nodes[item] is >= 0 and int node)
                {
                    (next[r][_lastNodes[r]], next[r][node], _lastNodes[r]) = (node, model.Resources[r].Depot, node);
                }
            }
        }

        for (int r = 0; r < next.Length; r++)
        {
            for (int node = 0; node < next[r].Length; node++)
            {
                assignee.Set(model.Resources[r].Successors[node], next[r][node]);
            }
        }
    }

    private sealed record Needs(IAssignee Assignee, int[] Activities, bool Successors);
}

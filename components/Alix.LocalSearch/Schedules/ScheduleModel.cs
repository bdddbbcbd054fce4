using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules;

/// <summary>What an activity takes of a resource.</summary>
/// <param name="Resource">Its number.</param>
/// <param name="Item">The task's place in the resource's constraint.</param>
/// <param name="Offset">When it begins, from the activity's start.</param>
/// <param name="Duration">How long it lasts, without pauses.</param>
/// <param name="Demand">How much it takes.</param>
internal readonly record struct Use(int Resource, int Item, long Offset, long Duration, long Demand);

/// <summary>A calendar that an activity keeps to.</summary>
internal sealed record Shift(Breaks Breaks, long Offset, long Work, bool Pauses);

/// <summary>One way to do an activity, such as on one machine, or not at all.</summary>
internal sealed class Mode(Use[] uses, Shift[] shifts, long release, long deadline)
{
    public Use[] Uses { get; } = uses;

    public Shift[] Shifts { get; } = shifts;

    public long Duration { get; } = uses.Length == 0 ? 0 : uses.Max(use => use.Offset + use.Duration);

    public Flow[] Flows { get; set; } = [];

    /// <summary>The earliest start.</summary>
    public long Release { get; set; } = release;

    /// <summary>The latest start.</summary>
    public long Deadline { get; set; } = deadline;
}

/// <summary>One activity starts some time after the start of another. The lag is the sum of a part for the mode of each.</summary>
/// <param name="From">The earlier activity.</param>
/// <param name="To">The later one.</param>
/// <param name="Tails">By mode of the earlier, its part of the lag, or <see cref="Void"/>.</param>
/// <param name="Heads">The same for the later.</param>
/// <param name="IsFromEnd">Whether the earlier one's pauses add to the lag.</param>
internal sealed record Arc(int From, int To, long[] Tails, long[] Heads, bool IsFromEnd)
{
    /// <summary>The part of a mode in which the arc does not hold.</summary>
    public const long Void = -(1L << 60);

    public long LongestLag => Tails.Max() + Heads.Max();
}

/// <summary>The variables that pick the mode of some activities, with their values in each mode.</summary>
internal sealed record ModeChoice(int[] Activities, int[] Variables, long[][] Values);

/// <summary>Tasks that start together, or a mere point in time such as the makespan, which the moves do not assign.</summary>
internal sealed record Activity(IntView Start, IntSet? Holey, Mode[] Modes, ModeChoice? Choice, bool IsEvent);

/// <summary>A machine, which does one task at a time, or a resource with a capacity.</summary>
/// <param name="capacity">The capacity; 1 for a machine.</param>
/// <param name="items">The number of tasks in its constraint.</param>
internal sealed class Resource(long capacity, int items)
{
    public long Capacity => capacity;

    public int Items => items;

    public bool IsMachine => capacity == 1;

    /// <summary>Its tasks whose times are fixed.</summary>
    public List<(long From, long To, long Demand)> Fixed { get; } = [];

    /// <summary>For each item, its row and column in <see cref="Setups"/>.</summary>
    public int[] Families { get; set; } = [];

    public int FamilyCount { get; set; }

    /// <summary>Empty if there are none.</summary>
    public long[] Setups { get; set; } = [];

    /// <summary>The successor of each node, if the model has variables for the order of the machine.</summary>
    public IntView[] Successors { get; set; } = [];

    /// <summary>The node of each item, or -1.</summary>
    public int[] Nodes { get; set; } = [];

    /// <summary>The node before the first task and after the last.</summary>
    public int Depot { get; set; }

    public long Setup(int before, int after) => Setups.Length == 0 || before < 0 || after < 0
        ? 0
        : Setups[(Families[before] * FamilyCount) + Families[after]];
}

/// <summary>The activities of a model, with arcs that form no cycle.</summary>
internal sealed class ScheduleModel
{
    public ScheduleModel(Activity[] activities, Resource[] resources, IEnumerable<Arc> arcs, int[] order)
    {
        (Activities, Resources, Order) = (activities, resources, order);
        Arc[] all = [.. arcs];
        ILookup<int, Arc> into = all.ToLookup(arc => arc.To), from = all.ToLookup(arc => arc.From);
        ArcsInto = [.. Enumerable.Range(0, activities.Length).Select(a => into[a].ToArray())];
        ArcsFrom = [.. Enumerable.Range(0, activities.Length).Select(a => from[a].ToArray())];
    }

    public Activity[] Activities { get; }

    public Resource[] Resources { get; }

    public Arc[][] ArcsInto { get; }

    public Arc[][] ArcsFrom { get; }

    /// <summary>The activities in an order that all arcs follow.</summary>
    public int[] Order { get; }

    /// <summary>If the cost is a makespan: the activity whose start it grows with, and the cost as a view of that start.</summary>
    public (int Activity, long Scale, long Offset)? Makespan { get; init; }

    public Reservoir[] Reservoirs { get; init; } = [];

    /// <summary>The constraint of each resource.</summary>
    public Constraint[] Sources { get; init; } = [];

    public int Count => Activities.Length;

    public int[] Variables =>
    [
        .. Activities.Where(a => !a.IsEvent).SelectMany(a => (a.Choice?.Variables ?? []).Append(a.Start.Variable))
            .Concat(Resources.SelectMany(resource => resource.Successors, (_, x) => x.Variable))
                .Where(variable => variable != 0).Distinct(),
    ];

    /// <summary>The cost of some starts, if it is a makespan; else 0.</summary>
    public long CostAt(long[] starts) =>
        Makespan is var (last, scale, offset) ? Arithmetic.Saturate(Math.BigMul(scale, starts[last]) + offset) : 0;

    /// <summary>The same activities and capacities with time running backwards, without windows, calendars or set-ups.</summary>
    public ScheduleModel Mirrored()
    {
        Mode Mirror(Mode mode) =>
            new(Array.ConvertAll(mode.Uses, use => use with { Offset = mode.Duration - use.Offset - use.Duration }), [], 0, IntView.Limit);

        long[] Moved(long[] lags, int activity, int sign) =>
            [.. lags.Select((lag, mode) => lag + (sign * Activities[activity].Modes[mode].Duration))];

        return new ScheduleModel(
            Array.ConvertAll(Activities, activity => activity with { Holey = null, Modes = Array.ConvertAll(activity.Modes, Mirror) }),
            Array.ConvertAll(Resources, resource => new Resource(resource.Capacity, resource.Items)),
            ArcsFrom.SelectMany(arcs => arcs)
                .Select(arc => new Arc(arc.To, arc.From, Moved(arc.Heads, arc.To, 1), Moved(arc.Tails, arc.From, -1), false)),
            [.. Order.Reverse()]);
    }
}

using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>A variable that, times its scale, is the start of an activity plus, by mode, an offset or <see cref="Arc.Void"/>.</summary>
internal sealed record Moment(int Activity, long[] Offsets, bool IsEnd = false, long Scale = 1);

/// <summary>Joins tasks into activities: those with one start, and the options whose start equals it where they are present.</summary>
internal sealed class ActivityReader
{
    private readonly Formulation _model;
    private readonly Dictionary<long[], Breaks> _breaks = [];
    private readonly Dictionary<int, Atom> _successors = [];

    public ActivityReader(Formulation model, ResourceReader resources)
    {
        _model = model;
        foreach (Constraint c in model.Constraints.Where(c => c.Kind is "circuit" or "subcircuit" or "sequence"))
        {
            foreach ((int node, IntView next) in c[c.Kind == "sequence" ? 5 : 0].Views.Index().Where(each => !each.Item.IsConstant))
            {
                _successors[next.Variable] = model.Plain(next.Is(node + (c.Kind == "sequence" ? 0 : c[1].Number)));
            }
        }

        Moments = new Moment?[model.VariableCount];
        Switches = new (int, long[])?[model.VariableCount];
        List<Group> groups = Gather(resources.Items);
        groups.ForEach(AddWholePresence);
        int[] owners = new int[model.VariableCount];
        Array.Fill(owners, ModeFinder.Free);
        List<List<Group>> choices = JoinBySwitches(groups);
        foreach ((int choice, List<Group> members) in choices.Index())
        {
            foreach ((TaskItem item, IntView start) in members.SelectMany(group => group))
            {
                owners[item.Start.Variable] = owners[start.Variable] = ModeFinder.Barred;
            }

            members.SelectMany(group => group.Switches).ToList().ForEach(variable => owners[variable] = choice);
        }

        var finder = new ModeFinder(model, owners, _successors);
        foreach ((int choice, List<Group> members) in choices.Index())
        {
            model.HeedClock();
            TaskItem[] items = [.. members.SelectMany(group => group, (_, member) => member.Item)];
            Add(members, finder.Find(choice, items, members.SelectMany(group => group.Switches)), resources);
        }
    }

    public List<Activity> Activities { get; } = [];

    /// <summary>By variable.</summary>
    public Moment?[] Moments { get; }

    /// <summary>By variable: the first activity whose mode settles it, and its value in each mode.</summary>
    public (int Activity, long[] Values)?[] Switches { get; }

    /// <summary>The first activity of those that share their modes with one.</summary>
    public int LeaderOf(int activity) => Activities[activity].Choice?.Activities[0] ?? activity;

    public int AddEvent(int variable)
    {
        IntSet domain = _model.Domains[variable];
        Activities.Add(new Activity(IntView.Of(variable), null, [new Mode([], [], domain.Min, domain.Max)], null, IsEvent: true));
        Moments[variable] = new Moment(Activities.Count - 1, [0]);
        return Activities.Count - 1;
    }

    private static List<List<Group>> JoinBySwitches(List<Group> groups)
    {
        List<List<Group>> choices = [];
        Dictionary<int, List<Group>> choiceOf = [];
        foreach (Group group in groups)
        {
            List<Group> joined = [group];
            foreach (List<Group> earlier in group.Switches.Select(choiceOf.GetValueOrDefault).OfType<List<Group>>().Distinct())
            {
                (List<Group> larger, List<Group> smaller) = earlier.Count >= joined.Count ? (earlier, joined) : (joined, earlier);
                smaller.SelectMany(member => member.Switches).ToList().ForEach(variable => choiceOf[variable] = larger);
                larger.AddRange(smaller);
                smaller.Clear();
                joined = larger;
            }

            if (joined.Count == 1)
            {
                group.Switches.ToList().ForEach(variable => choiceOf[variable] = joined);
                choices.Add(joined);
            }
        }

        return choices.FindAll(choice => choice.Count > 0);
    }

    private List<Group> Gather(List<TaskItem> items)
    {
        List<Group> groups = [];
        Dictionary<int, Group> groupOf = [];
        HashSet<int> masters = [];
        foreach (TaskItem item in items)
        {
            IntView start = masters.Contains(item.Start.Variable) ? item.Start : MasterOf(item) ?? item.Start;
            masters.Add(start.Variable);
            int key = start.IsConstant ? -item.Present.Variable : start.Variable;
            if (key == 0 || !groupOf.TryGetValue(key, out Group? group))
            {
                groups.Add(groupOf[key] = group = []);
            }

            group.Add((item, start));
        }

        return groups;
    }

    // A task that is itself on no resource is present as the sum of its options, and may share that presence with the rest of an order.
    private void AddWholePresence(Group group)
    {
        HashSet<int> own = [.. group.Switches];
        foreach (int c in group.Select(member => member.Item.Present.Variable).Take(1)
            .SelectMany(variable => _model.UsesOf(variable).ToArray()))
        {
            if (_model.Rows[c] is { IsEquation: true, Parts.Length: > 2 } row
                && Array.FindAll(row.Parts, part => !own.Contains(part.Variable)) is [var whole]
                && _model.Domains[whole.Variable].Count == 2)
            {
                group.WholePresence.Add(whole.Variable);
            }
        }
    }

    // What an optional task's start is equal to where it is present.
    private IntView? MasterOf(TaskItem item)
    {
        foreach (int c in item.Present.Variable == 0 || item.Start.Scale != 1 ? [] : _model.UsesOf(item.Start.Variable))
        {
            if (_model.Rows[c] is { Sense: Sense.Equal, Parts: [{ IsLinear: true } one, { IsLinear: true } other] } row
                && row.Condition.Variable != 0 && Math.Abs(one.Weight) == 1 && one.Weight == -other.Weight
                    && row.IndexOf(item.Start.Variable) is >= 0 and int own
                && (row.Condition == item.Present
                    || _model.TriggersOf(row.Condition).Exists(trigger => trigger is [var only] && only == item.Present)))
            {
                return IntView.Of(row.Parts[1 - own].Variable) + (row.Bound * row.Parts[own].Weight) + item.Start.Offset;
            }
        }

        return null;
    }

    private void Add(List<Group> members, (int[] Variables, long[][] Modes) found, ResourceReader resources)
    {
        (int[] variables, long[][] modes) = found;
        long Value(long[] mode, int variable) => variable == 0 ? 0 : mode[Array.IndexOf(variables, variable)];
        bool Fits(long[] mode) => members.TrueForAll(group => group.TrueForAll(member => member.Item is var item
            && (item.Resource < 0 || !item.Present.HoldsAt(Value(mode, item.Present.Variable))
                || item.Duration.ValueAt(Value(mode, item.Duration.Variable)) == 0
                || item.Demand.ValueAt(Value(mode, item.Demand.Variable)) <= resources.Resources[item.Resource].Capacity)));

        modes = Array.Exists(modes, Fits) ? Array.FindAll(modes, Fits) : modes;
        for (int i = 0; i < variables.Length; i++)
        {
            Switches[variables[i]] = (Activities.Count, Array.ConvertAll(modes, mode => mode[i]));
        }

        // The order of a machine gives successors their values, and a calendar gives lengths theirs.
        TaskItem[] items = [.. members.SelectMany(group => group, (_, member) => member.Item)];
        bool pauses = Array.Exists(items, item => item.IsPausing);
        int[] assigned = Array.FindAll(variables, v => !_successors.ContainsKey(v)
            && (!pauses || Array.Exists(items, item => item.Present.Variable == v)));
        ModeChoice? choice = variables.Length == 0 ? null : new ModeChoice(
            [.. Enumerable.Range(Activities.Count, members.Count)], assigned,
                Array.ConvertAll(modes, mode => Array.ConvertAll(assigned, v => Value(mode, v))));
        foreach (Group group in members)
        {
            IntView start = group[0].Start;
            IntSet domain = _model.Domains[start.Variable];
            Mode[] ways = [.. modes.Select((_, mode) => ModeOf(group, mode))];
            foreach ((TaskItem item, IntView itsStart) in group.Where(member => member.Item.Start.Variable != member.Start.Variable))
            {
                long offset = itsStart.Offset - start.Offset - item.Start.Offset;
                Moments[item.Start.Variable] = new Moment(Activities.Count,
                    [.. modes.Select((_, mode) => IsPresent(item, mode) ? offset : Arc.Void)]);
            }

            Moments[start.Variable] = start.IsConstant
                ? null
                : new Moment(Activities.Count, Array.ConvertAll(modes, _ => -start.Offset), Scale: start.Scale);
            bool hasHoles = domain.Ranges.Length > 1 || (start.Scale > 1 && !start.IsConstant);
            Activities.Add(new Activity(start, hasHoles ? domain : null, ways, choice, IsEvent: false));
        }
    }

    private long At(IntView x, int mode) => x.ValueAt(Switches[x.Variable]?.Values[mode] ?? 0);

    private bool IsPresent(TaskItem item, int mode) => item.Present.HoldsAt(Switches[item.Present.Variable]?.Values[mode] ?? 0);

    private Mode ModeOf(Group group, int mode)
    {
        (List<Use> uses, List<Shift> shifts) = ([], []);
        foreach ((TaskItem item, IntView start) in group.Where(member => IsPresent(member.Item, mode)))
        {
            long offset = start.Offset - group[0].Start.Offset,
                duration = Math.Max(0, At(item.Duration, mode)), demand = At(item.Demand, mode);
            if (item.Resource < 0 && duration > 0)
            {
                shifts.Add(new Shift(BreaksOf(item.Source), offset, duration, item.IsPausing));
            }
            else if (item.Resource >= 0 && demand > 0 && (duration > 0 || item.IsStrict))
            {
                uses.Add(new Use(item.Resource, item.Item, offset, duration, demand));
            }
        }

        return new Mode([.. uses], [.. shifts], _model.Min(group[0].Start), _model.Max(group[0].Start));
    }

    // The tasks of one calendar share its arrays.
    private Breaks BreaksOf(Constraint calendar)
    {
        if (!_breaks.TryGetValue(calendar[4].Numbers, out Breaks? breaks))
        {
            _breaks[calendar[4].Numbers] = breaks = new Breaks(calendar[4].Numbers.Zip(calendar[5].Numbers));
        }

        return breaks;
    }

    /// <summary>The tasks of one activity, each with its start as a view of the activity's variable.</summary>
    private sealed class Group : List<(TaskItem Item, IntView Start)>
    {
        public List<int> WholePresence { get; } = [];

        public IEnumerable<int> Switches => this.SelectMany(member => member.Item.Switches).Concat(WholePresence);
    }
}

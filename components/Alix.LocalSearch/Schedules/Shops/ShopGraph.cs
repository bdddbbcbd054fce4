namespace Alix.LocalSearch.Schedules.Shops;

/// <summary>
/// The disjunctive graph of a shop: its arcs, and the order of each machine. It keeps each activity's head, the longest path to its
/// start, and its tail, the longest from its start on. A move mends a topological order, and updates only what lies beyond it.
/// </summary>
internal sealed class ShopGraph
{
    private readonly ScheduleModel _model;
    private readonly int[] _order;
    private readonly int[] _places;
    private readonly int[] _modes;
    private readonly int[] _firsts;
    private readonly bool[] _isMarked;
    private readonly int[] _marked;
    private readonly int _last;
    private int _windowStart;
    private int _windowEnd;

    public ShopGraph(ScheduleModel model)
    {
        (_model, None, _last) = (model, model.Count, model.Makespan!.Value.Activity);
        (_order, _places, _modes, _marked) = (new int[None], new int[None + 1], new int[None], new int[None]);
        (Nodes, _isMarked, _firsts) = (new ShopNode[None + 1], new bool[None + 1], new int[model.Resources.Length]);
        (Heads, Tails) = (new long[None + 1], new long[None + 1]);
        Heads[None] = Tails[None] = Arc.Void;
        Nodes[None].Item = -1;
    }

    /// <summary>What stands for no activity. It has an entry in each array, which is on no path.</summary>
    public int None { get; }

    public ShopNode[] Nodes { get; }

    public long[] Heads { get; }

    public long[] Tails { get; }

    public Fences Fences { get; private set; } = Fences.None;

    public long Work { get; set; }

    /// <summary>The makespan that an activity at its deadline counts as, so that lateness makes a path critical.</summary>
    public long Target { get; private set; }

    /// <summary>
    /// Whether a model is such a shop: at most one machine at a time for each activity, plain lags, and a makespan to shorten.
    /// </summary>
    public static bool Suits(ScheduleModel model) => model is { Makespan: not null, Reservoirs: [] }
        && Array.TrueForAll(model.Resources, resource => resource is { IsMachine: true, Fixed.Count: 0 }
            && resource.Setups.All(setup => setup >= 0))
        && Array.TrueForAll(model.Activities, activity => activity is { Holey: null, Choice: null or { Activities.Length: 1 } }
            && Array.TrueForAll(activity.Modes, mode => mode is { Shifts: [], Uses: [] or [{ Offset: 0 }] }))
        && model.ArcsFrom.SelectMany(arcs => arcs).All(arc => arc.Tails.Min() + arc.Heads.Min() >= 0);

    public int ModeOf(int activity) => _modes[activity];

    public int FirstOn(int machine) => _firsts[machine];

    /// <summary>Whether an activity may move. All may after a load.</summary>
    public bool IsInWindow(int activity) => _places[activity] >= _windowStart && _places[activity] < _windowEnd;

    /// <summary>Whether an activity of the window can follow another without leaving the window.</summary>
    public bool IsPlaceInWindow(int before, int after) =>
        (before == None || _places[before] < _windowEnd) && (after == None || _places[after] >= _windowStart);

    /// <summary>From now on, only a stretch of the loaded list moves, and only its heads and tails are kept up to date.</summary>
    public void Confine(int first, int count) => (_windowStart, _windowEnd) = (first, first + count);

    /// <summary>The longest path through the window, and its last activity there.</summary>
    public (int End, long Length) LongestInWindow()
    {
        (int end, long length) = (None, long.MinValue);
        foreach (int activity in _order.AsSpan(_windowStart.._windowEnd))
        {
            (end, length) = Heads[activity] + Tails[activity] >= length ? (activity, Heads[activity] + Tails[activity]) : (end, length);
        }

        Work += 2L * (_windowEnd - _windowStart);
        return (end, length);
    }

    /// <summary>Takes a schedule, and aims to beat another.</summary>
    public void Load(Schedule schedule, Schedule rival)
    {
        Target = rival.Starts[_last] + (rival.Score.IsFeasible ? -1 : rival.Starts[_last] - rival.Starts.Min());
        (Fences, _windowStart, _windowEnd) = (schedule.Fences, 0, None);
        schedule.List.CopyTo(_order, 0);
        schedule.Modes.CopyTo(_modes, 0);
        int[] lasts = [.. _firsts.Select(_ => None)];
        Array.Fill(_firsts, None);
        for (int place = 0; place < None; place++)
        {
            int activity = _order[place];
            _places[activity] = place;
            Describe(activity);
            (Nodes[activity].Previous, Nodes[activity].Next, Nodes[activity].Gap) = (None, None, 0);
            if (Nodes[activity].Machine is >= 0 and int machine)
            {
                Connect(machine, lasts[machine], activity);
                lasts[machine] = activity;
            }
        }

        Work += 100L * None;
        Update(0, None - 1);
    }

    public void Save(Schedule schedule)
    {
        _order.CopyTo(schedule.List, 0);
        _modes.CopyTo(schedule.Modes, 0);
        Heads.AsSpan(0, None).CopyTo(schedule.Starts);
        schedule.Fences = Fences;
        Work += None / 2;
    }

    /// <summary>The head that an activity's arcs alone would give it in a mode.</summary>
    public long HeadByArcs(int activity, int mode)
    {
        long head = Math.Max(_model.Activities[activity].Modes[mode].Release, Fences.Floor(activity));
        foreach (Arc arc in _model.ArcsInto[activity])
        {
            head = Math.Max(head, Heads[arc.From] + arc.Tails[_modes[arc.From]] + arc.Heads[mode]);
        }

        return head;
    }

    public long TailByArcs(int activity, int mode)
    {
        long tail = FloorOf(activity, mode);
        foreach (Arc arc in _model.ArcsFrom[activity])
        {
            tail = Math.Max(tail, arc.Tails[mode] + arc.Heads[_modes[arc.To]] + Tails[arc.To]);
        }

        return tail;
    }

    public long HeadByArcs(int activity)
    {
        ref ShopNode node = ref Nodes[activity];
        return node.HasMoreInto ? HeadByArcs(activity, _modes[activity]) : Larger(node.Release, Heads[node.From] + node.LagFrom);
    }

    public long TailByArcs(int activity)
    {
        ref ShopNode node = ref Nodes[activity];
        return node.HasMoreFrom ? TailByArcs(activity, _modes[activity]) : Larger(node.Floor, node.LagTo + Tails[node.To]);
    }

    /// <summary>Whether it is certain that no arc out of an activity begins a path to another.</summary>
    public bool CannotReach(int activity, int other)
    {
        if (!Nodes[activity].HasMoreFrom)
        {
            return other == None || HasNoPath(Nodes[activity].To, other);
        }

        return other == None || Array.TrueForAll(_model.ArcsFrom[activity], arc => HasNoPath(arc.To, other));
    }

    /// <summary>Whether it is certain that no arc into an activity ends a path from another.</summary>
    public bool CannotBeReached(int activity, int other)
    {
        if (!Nodes[activity].HasMoreInto)
        {
            return other == None || HasNoPath(other, Nodes[activity].From);
        }

        return other == None || Array.TrueForAll(_model.ArcsInto[activity], arc => HasNoPath(other, arc.From));
    }

    /// <summary>Gives an activity a mode, and the place behind another on its machine. That must close no cycle.</summary>
    public void Move(int activity, int mode, int after)
    {
        (int previous, int next, int machine) = (Nodes[activity].Previous, Nodes[activity].Next, Nodes[activity].Machine);
        Connect(machine, previous, next);
        if (_modes[activity] != mode)
        {
            _modes[activity] = mode;
            Describe(activity);
            Array.ForEach(_model.ArcsInto[activity], arc => Describe(arc.From));
            Array.ForEach(_model.ArcsFrom[activity], arc => Describe(arc.To));
            machine = Nodes[activity].Machine;
        }

        int before = after == None ? _firsts[machine] : Nodes[after].Next;
        Connect(machine, after, activity);
        Connect(machine, activity, before);
        (int first, int last) = (_places[activity], _places[activity]);
        if (after != None && _places[after] > first)
        {
            Reorder(first, last = _places[after]);
        }
        else if (before != None && _places[before] < first)
        {
            Reorder(first = _places[before], last);
        }

        Update(next == None ? first : Math.Min(first, _places[next]), previous == None ? last : Math.Max(last, _places[previous]));
    }

    private long FloorOf(int activity, int mode)
    {
        long deadline = Math.Min(_model.Activities[activity].Modes[mode].Deadline, Fences.Cap(activity));
        return Math.Max(activity == _last ? 0 : Arc.Void, Target - deadline);
    }

    private bool HasNoPath(int from, int to) => from == None || to == None
        || (from != to && (_places[from] > _places[to] || Heads[from] + Nodes[from].LeastLag > Heads[to]
            || Nodes[from].LeastLag + Tails[to] > Tails[from]));

    private void Describe(int activity)
    {
        ref ShopNode node = ref Nodes[activity];
        Mode mode = _model.Activities[activity].Modes[_modes[activity]];
        (Arc[] into, Arc[] from) = (_model.ArcsInto[activity], _model.ArcsFrom[activity]);
        (node.Machine, node.Item) = mode.Uses is [var use] ? (use.Resource, use.Item) : (-1, -1);
        (node.Duration, node.Release, node.Floor) =
            (mode.Duration, Math.Max(mode.Release, Fences.Floor(activity)), FloorOf(activity, _modes[activity]));
        (node.HasMoreInto, node.HasMoreFrom) = (into.Length > 1, from.Length > 1);
        (node.From, node.LagFrom) = into is [var first] ? (first.From, LagOf(first)) : (None, 0);
        (node.To, node.LagTo) = from is [var only] ? (only.To, LagOf(only)) : (None, 0);
        node.LeastLag = mode.Duration;
        foreach (Arc arc in from)
        {
            node.LeastLag = Math.Min(node.LeastLag, LagOf(arc));
        }
    }

    private long LagOf(Arc arc) => arc.Tails[_modes[arc.From]] + arc.Heads[_modes[arc.To]];

    private void Connect(int machine, int before, int after)
    {
        (Nodes[before].Next, Nodes[after].Previous) = (after, before);
        _firsts[machine] = before == None ? after : _firsts[machine];
        Nodes[before].Gap = before == None || after == None
            ? 0
            : Nodes[before].Duration + _model.Resources[machine].Setup(Nodes[before].Item, Nodes[after].Item);
    }

    // What the first activity of a stretch of the order leads to goes behind the rest (Marchetti-Spaccamela, Nanni and Rohnert, 1996).
    private void Reorder(int first, int last)
    {
        int count = 0, write = first;
        for (int place = first; place <= last; place++)
        {
            int activity = _order[place];
            ref ShopNode node = ref Nodes[activity];
            if (place == first || _isMarked[node.Previous] || _isMarked[node.From]
                || (node.HasMoreInto && Array.Exists(_model.ArcsInto[activity], arc => _isMarked[arc.From])))
            {
                (_isMarked[activity], _marked[count++]) = (true, activity);
            }
            else
            {
                (_order[write], _places[activity]) = (activity, write++);
            }
        }

        foreach (int activity in _marked.AsSpan(0, count))
        {
            (_order[write], _places[activity], _isMarked[activity]) = (activity, write++, false);
        }

        Work += 5L * (last - first);
    }

    private void Update(int firstHead, int lastTail)
    {
        (ShopNode[] nodes, long[] heads, long[] tails) = (Nodes, Heads, Tails);
        foreach (int activity in _order.AsSpan(firstHead.._windowEnd))
        {
            int previous = nodes[activity].Previous;
            heads[activity] = Larger(HeadByArcs(activity), heads[previous] + nodes[previous].Gap);
        }

        for (int place = lastTail; place >= _windowStart; place--)
        {
            int activity = _order[place];
            tails[activity] = Larger(TailByArcs(activity), nodes[activity].Gap + tails[nodes[activity].Next]);
        }

        Work += 5L * (_windowEnd - firstHead + lastTail - _windowStart);
    }

    // Which of the two is larger cannot be predicted, and the JIT keeps branches in loops.
    private static long Larger(long one, long other) => one - ((one - other) & ((one - other) >> 63));
}

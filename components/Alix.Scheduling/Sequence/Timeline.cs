namespace Alix.Scheduling;

/// <summary>
/// Keeps both bounds of each start a lag away from the nearest placed tasks. It has no memory for pairs, and finds those
/// neighbours by bisection. It relies on a <c>disjunctive</c> constraint for plain overlaps.
/// </summary>
/// <param name="machine">The tasks.</param>
/// <param name="owner">The store.</param>
/// <param name="bridges">What checks the whole set-ups, if some are longer than their lags.</param>
internal sealed class Timeline(Machine machine, Store owner, Bridges? bridges) : Operator
{
    private readonly PlacedTasks _placed = new(owner, machine.Count);
    private readonly Worklist _changed = new(owner, machine.Count);

    public override void Attach(OperatorHost host)
    {
        host.Watch(machine.Starts, Events.Bounds, tagged: true);
        host.Watch(machine.Durations, Events.Bounds, tagged: true);
        for (int task = 0; task < machine.Count; task++)
        {
            host.Watch(IntView.Of(machine.Present[task].Variable), Events.Any, task);
        }
    }

    public override bool Notice(Store store, int tag) => _changed.Add(tag);

    public override Outcome Narrow(Store store)
    {
        store.Budget.Heed(machine.Count);
        long changes = store.ChangeCount;
        _placed.Rewind();
        _changed.Begin();
        int placedBefore = _placed.Count;
        while (_changed.TryTake(out int task))
        {
            if (!Revise(store, task))
            {
                return Outcome.Failed;
            }
        }

        // One pass serves all the tasks that this run has placed.
        bool hasPlaced = _placed.Count > placedBefore;
        for (int task = 0; hasPlaced && task < machine.Count; task++)
        {
            if (!machine.IsPlaced(store, task) && !Revise(store, task))
            {
                return Outcome.Failed;
            }
        }

        return bridges is null || store.ChangeCount != changes ? Outcome.Sleep : bridges.Check(store, _placed);
    }

    private bool Revise(Store store, int task)
    {
        IntView start = machine.Starts[task];
        if (_placed.Contains(task) || store.IsFalse(machine.Present[task]))
        {
            return true;
        }

        bool wasPlaced = machine.IsPlaced(store, task);
        if (!KeepOff(store, task, store.Min(start)) || (!store.IsFixed(start) && !KeepOff(store, task, store.Max(start))))
        {
            return false;
        }

        // A task that this call has fixed is noticed again, and is then held against its new neighbours.
        if (wasPlaced)
        {
            _placed.Add(task, store.Min(start), store.Min(start) + store.Min(machine.Durations[task]));
        }

        return true;
    }

    /// <summary>Holds a task against the placed ones at a start and on both sides of it, and all that tie with those.</summary>
    private bool KeepOff(Store store, int task, long time)
    {
        long end = time + store.Min(machine.Durations[task]);
        int rank = _placed.CountBefore(time, end), beyond = _placed.CountBefore(time, end + 1);
        return KeepOffTie(store, task, rank - 1, step: -1) && KeepOffTie(store, task, rank, step: 1)
            && (beyond == rank || KeepOffTie(store, task, beyond, step: 1));
    }

    private bool KeepOffTie(Store store, int task, int nearest, int step)
    {
        for (int rank = nearest; rank >= 0 && rank < _placed.Count && _placed.TimesAt(rank) == _placed.TimesAt(nearest); rank += step)
        {
            if (!Separate(store, task, _placed[rank]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The task starts no later than it can to precede the placed one, or no earlier than it can to follow it.</summary>
    private bool Separate(Store store, int task, int placed)
    {
        (IntView start, IntView duration, Atom present) = (machine.Starts[task], machine.Durations[task], machine.Present[task]);
        long time = store.Min(machine.Starts[placed]);
        long latest = machine.LatestBefore(store, task, machine.Lag(task, placed), time);
        long earliest = machine.EarliestAfter(store, placed, machine.Lag(placed, task));
        bool canPrecede = store.Min(start) <= latest, canFollow = store.Max(start) >= earliest;
        bool narrows = store.IsTrue(present)
            ? (!canPrecede && store.Min(start) < earliest) || (!canFollow && store.Max(start) > latest)
            : !canPrecede && !canFollow && !store.IsFalse(present);
        if (!narrows)
        {
            return true;
        }

        Span<Atom> because =
        [
            machine.Starts[placed] >= time, machine.Starts[placed] <= time, machine.Present[placed],
            machine.Durations[placed] >= store.Min(machine.Durations[placed]), duration >= store.Min(duration),
            canPrecede ? present : start > latest, canFollow ? present : start < earliest,
        ];
        return store.Assert(canFollow ? start >= earliest : canPrecede ? start <= latest : !present, because);
    }
}

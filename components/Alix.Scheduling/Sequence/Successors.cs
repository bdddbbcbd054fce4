namespace Alix.Scheduling;

/// <summary>
/// Where <c>next[i] = j</c> for another task, j starts no earlier than the end of i plus their set-up, and every other present task
/// comes before both or after both.
/// </summary>
internal sealed class Successors(Machine machine, Store owner) : Operator
{
    // Tag 2t: task t ends later or has a successor, so see its arcs. Tag 2t + 1: it starts earlier, so see the arcs to it.
    private readonly Worklist _changed = new(owner, 2 * machine.Count);

    public override void Attach(OperatorHost host)
    {
        for (int task = 0; task < machine.Count; task++)
        {
            host.Watch(machine.Starts[task], Events.Min, 2 * task);
            host.Watch(machine.Durations[task], Events.Min, 2 * task);
            host.Watch(machine.Next[task], Events.Fixed, 2 * task);
            host.Watch(machine.Starts[task], Events.Max, (2 * task) + 1);
            host.Watch(machine.Present[task], 2 * task);
        }
    }

    public override bool Notice(Store store, int tag) => _changed.Add(tag);

    public override Outcome Narrow(Store store)
    {
        long changes = store.ChangeCount;
        _changed.Begin();

        // Stopping after a change lets the circuit refuse a ring before the bounds go round it.
        while (store.ChangeCount == changes && _changed.TryTake(out int tag))
        {
            int task = tag >> 1;
            if (!((tag & 1) == 0 ? ReviseArcsFrom(store, task) : ReviseArcsTo(store, task)) || !KeepNeighboursTogether(store, task))
            {
                return Outcome.Failed;
            }

            store.Budget.Heed(machine.Count);
        }

        return Outcome.Sleep;
    }

    private bool ReviseArcsFrom(Store store, int task)
    {
        IntView next = machine.Next[task];
        for (long after = store.Next(next, -1); after < machine.Count; after = store.Next(next, after))
        {
            if (!Revise(store, task, (int)after))
            {
                return false;
            }
        }

        return true;
    }

    private bool ReviseArcsTo(Store store, int task)
    {
        for (int before = 0; before < machine.Count; before++)
        {
            if (store.Contains(machine.Next[before], task) && !Revise(store, before, task))
            {
                return false;
            }
        }

        return true;
    }

    private bool Revise(Store store, int before, int after)
    {
        (IntView start, IntView duration, IntView later) = (machine.Starts[before], machine.Durations[before], machine.Starts[after]);
        Atom follows = machine.Next[before].Is(after);
        long setup = machine.Setup(before, after), earliest = machine.EarliestAfter(store, before, setup), deadline = store.Max(later);
        if (before == after || (earliest <= deadline && !store.IsTrue(follows)))
        {
            return true;
        }

        (Atom begins, Atom lasts) = (start >= store.Min(start), duration >= store.Min(duration));
        long latest = machine.LatestBefore(store, before, setup, deadline);
        return earliest > deadline
            ? store.Assert(!follows, [begins, lasts, later < earliest])
            : store.SetMin(later, earliest, [follows, begins, lasts]) && store.SetMax(start, latest, [follows, lasts, later <= deadline]);
    }

    /// <summary>Keeps a task out of each fixed arc, and all others out of its own fixed arcs.</summary>
    private bool KeepNeighboursTogether(Store store, int task)
    {
        for (int before = 0; before < machine.Count; before++)
        {
            long after = store.Min(machine.Next[before]);
            if (!store.IsFixed(machine.Next[before]) || after == before || after < 0 || after >= machine.Count)
            {
                continue;
            }

            (int first, int end) = before == task || after == task ? (0, machine.Count) : (task, task + 1);
            for (int other = first; other < end; other++)
            {
                if (other != before && other != after && !KeepOut(store, before, (int)after, other))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool KeepOut(Store store, int before, int after, int task)
    {
        (IntView start, IntView duration, Atom present) = (machine.Starts[task], machine.Durations[task], machine.Present[task]);
        long deadline = store.Max(machine.Starts[before]);
        long latest = machine.LatestBefore(store, task, machine.Lag(task, before), deadline);
        long earliest = machine.EarliestAfter(store, after, machine.Lag(after, task));
        bool canPrecede = store.Min(start) <= latest, canFollow = store.Max(start) >= earliest;
        if (!store.IsTrue(present) || !((!canPrecede && store.Min(start) < earliest) || (!canFollow && store.Max(start) > latest)))
        {
            return true;
        }

        Span<Atom> because =
        [
            machine.Next[before].Is(after), present, duration >= store.Min(duration), machine.Starts[before] <= deadline,
            machine.Starts[after] >= store.Min(machine.Starts[after]), machine.Durations[after] >= store.Min(machine.Durations[after]),
            canPrecede ? start < earliest : start > latest,
        ];
        return store.Assert(canPrecede ? start <= latest : start >= earliest, because);
    }
}

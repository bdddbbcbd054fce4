namespace Alix.Scheduling;

/// <summary>
/// A present task does its work outside the breaks, and its length is that work plus its pauses. The pause is a step function of
/// the start, so the bounds move by whole stretches, and a reason names the stretch.
/// </summary>
internal sealed class CalendarBounds(Constraint constraint, Breaks breaks) : Operator
{
    private readonly IntView _start = constraint[0].View;
    private readonly IntView _work = constraint[1].View;
    private readonly IntView _length = constraint[2].View;
    private readonly bool _pauses = constraint[6].Number == 1;

    public static Operator? Create(Constraint c, OperatorHost host)
    {
        (IntView work, IntView length, Atom present) = (c[1].View, c[2].View, c[3].Atoms[0]);
        if (!present.IsAlwaysTrue)
        {
            host.Post(new Constraint(c.Kind, c[0], c[1], c[2], new[] { Atom.True }, c[4], c[5], c[6]) { Condition = present });
            return null;
        }

        if (work != length && !(work.IsConstant && c[6].Number == 1))
        {
            host.Post(c[6].Number == 1 ? Basic.LessEqual(work, length) : Basic.Equal(work, length));
        }

        return new CalendarBounds(c, host.Workspace.Shared(static _ => new LatestBreaks()).Of(c[4].Numbers, c[5].Numbers));
    }

    public override void Attach(OperatorHost host) => host.Watch([_start, _work, _length], Events.Bounds);

    public override Outcome Narrow(Store store) =>
        store.SetMin(_work, 0, []) && store.SetMin(_length, 0, []) && NarrowStart(store) && NarrowLength(store) && NarrowWork(store)
            ? Outcome.Sleep
            : Outcome.Failed;

    public override Outcome Check(Store store, out Reason reason)
    {
        reason = default;
        long start = store.Min(_start);
        while (store.Min(_work) >= 0 && ObstacleAt(store, start) is { } obstacle)
        {
            if (obstacle.Last >= store.Max(_start))
            {
                return Outcome.Failed;
            }

            start = obstacle.Last + 1;
        }

        return Outcome.Sleep;
    }

    private bool NarrowStart(Store store)
    {
        while (ObstacleAt(store, store.Min(_start)) is { } early)
        {
            if (!store.SetMin(_start, early.Last + 1, [_start >= early.First, early.OnWork, early.OnLength]))
            {
                return false;
            }
        }

        while (ObstacleAt(store, store.Max(_start)) is { } late)
        {
            if (!store.SetMax(_start, late.First - 1, [_start <= late.Last, late.OnWork, late.OnLength]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The starts around one that are impossible for the same cause, or null if it may be possible.</summary>
    private Obstacle? ObstacleAt(Store store, long start)
    {
        long least = store.Min(_work), most = store.Max(_work);
        Stretch shortest = breaks.StretchAt(start, least);
        if (shortest.IsBreak)
        {
            return least > 0 ? new Obstacle(shortest.First, shortest.Last, _work > 0, Atom.True)
                : store.Min(_length) > 0 ? new Obstacle(shortest.First, shortest.Last, Atom.True, _length > 0)
                : null;
        }

        if (!_pauses)
        {
            return shortest.Pause > 0 ? new Obstacle(shortest.First, shortest.Last, _work >= least, Atom.True) : null;
        }

        if (least + shortest.Pause > store.Max(_length))
        {
            return new Obstacle(shortest.First, shortest.Last, _work >= least, _length < least + shortest.Pause);
        }

        Stretch longest = most == least ? shortest : breaks.StretchAt(start, most);
        return most + longest.Pause < store.Min(_length)
            ? new Obstacle(longest.First, longest.Last, _work <= most, _length > most + longest.Pause)
            : null;
    }

    private bool NarrowLength(Store store)
    {
        if (!_pauses)
        {
            return true;
        }

        long least = store.Min(_work), most = store.Max(_work), first = store.Min(_start), last = store.Max(_start);
        long shortest = least + ExtremePause(least, first, last, sign: -1, enough: store.Min(_length) - least);
        long longest = most + ExtremePause(most, first, last, sign: 1, enough: store.Max(_length) - most);
        (Atom from, Atom until) = (_start >= breaks.StretchAt(first, least).First, _start <= breaks.StretchAt(last, least).Last);
        if (!store.SetMin(_length, shortest, [_work >= least, from, until]))
        {
            return false;
        }

        (from, until) = (_start >= breaks.StretchAt(first, most).First, _start <= breaks.StretchAt(last, most).Last);
        return store.SetMax(_length, longest, [_work <= most, from, until]);
    }

    /// <summary>The longest pause over a range of starts or, for a negative sign, the shortest. It stops at one that narrows nothing.</summary>
    private long ExtremePause(long work, long first, long last, int sign, long enough)
    {
        long? extreme = null;
        for (long start = first; start <= last && !(sign * extreme >= sign * enough);)
        {
            Stretch stretch = breaks.StretchAt(start, work);
            if (!stretch.IsBreak && !(sign * extreme >= sign * stretch.Pause))
            {
                extreme = stretch.Pause;
            }

            start = stretch.Last + 1;
        }

        return extreme ?? 0;
    }

    private bool NarrowWork(Store store)
    {
        if (!store.IsFixed(_start) || store.IsFixed(_work))
        {
            return true;
        }

        long start = store.Min(_start), room = breaks.RoomAt(start), shortest = store.Min(_length), longest = store.Max(_length);
        (Atom from, Atom until) = (_start >= start, _start <= start);
        return !_pauses || room == 0
            ? store.SetMax(_work, room, [from, until])
            : store.SetMin(_work, breaks.Clock(start + shortest) - breaks.Clock(start), [from, until, _length >= shortest])
                && store.SetMax(_work, breaks.Clock(start + longest) - breaks.Clock(start), [from, until, _length <= longest]);
    }

    private readonly record struct Obstacle(long First, long Last, Atom OnWork, Atom OnLength);

    /// <summary>Lets tasks that are posted one after another with the same arrays share their tables.</summary>
    private sealed class LatestBreaks
    {
        private Breaks? _latest;

        public Breaks Of(long[] from, long[] to) => _latest = _latest?.Match(from, to) == true ? _latest : new Breaks(from, to);
    }
}

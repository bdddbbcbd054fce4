using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Schedules.Shops;

/// <summary>
/// One step of a tabu search on a critical path. An activity moves to an end of its block or from there into the block (Zhang, Li,
/// Guan and Rao, 2007), or to another machine (Mastrolilli and Gambardella, 2000). Moves are priced by the longest path through the
/// activities that move (Balas and Vazacopoulos, 1998).
/// </summary>
internal sealed class CriticalMoves(ScheduleModel model, ShopGraph graph, Random random)
{
    // The price of a move takes as long as the move is far.
    private const int FarthestMove = 24;
    private const int MemoryBits = 18;

    // A move stays tabu for a random number of steps, and longer where the path is long.
    private const int ShortestTenure = 4, TenureSpread = 10, ActivitiesForEachStep = 5;

    private readonly long[] _tabuUntil = new long[1 << MemoryBits];
    private readonly List<int> _path = [];
    private readonly int[] _moved = new int[FarthestMove + 1];
    private readonly long[] _heads = new long[FarthestMove + 1];
    private Dice _dice = new(random);
    private long _now;
    private long _aspiration;
    private Pick _allowed;
    private Pick _any;

    /// <summary>Makes the best move that is not tabu. Returns false if there is no move at all.</summary>
    /// <param name="end">The last activity of a critical path.</param>
    /// <param name="aspiration">A move whose price is below this is made even if it is tabu.</param>
    public bool Step(int end, long aspiration)
    {
        (_aspiration, _allowed, _any) = (aspiration, default, default);
        _now++;
        TracePath(end);
        for (int first = 0, last = 0; first < _path.Count; first = ++last)
        {
            while (last + 1 < _path.Count && graph.Nodes[_path[last]].Next == _path[last + 1])
            {
                last++;
            }

            OfferBlock(first, last);
        }

        _path.ForEach(OfferModes);
        if ((_allowed.Ties > 0 ? _allowed : _any) is not { Ties: > 0 } pick)
        {
            return false;
        }

        Forbid(pick);
        graph.Move(pick.Activity, pick.Mode, pick.After);
        return true;
    }

    public void ForgetTabus() => _now += model.Count + (2 * ShortestTenure) + TenureSpread;

    private void TracePath(int end)
    {
        _path.Clear();
        for (int activity = end; activity != graph.None && graph.IsInWindow(activity);)
        {
            _path.Add(activity);
            (long head, int previous) = (graph.Heads[activity], graph.Nodes[activity].Previous);
            (int chosen, int ties) = graph.Heads[previous] + graph.Nodes[previous].Gap == head ? (previous, 1) : (graph.None, 0);
            foreach (Arc arc in graph.HeadByArcs(activity) == head ? model.ArcsInto[activity] : [])
            {
                bool isTight = graph.Heads[arc.From] + arc.Tails[graph.ModeOf(arc.From)] + arc.Heads[graph.ModeOf(activity)] == head;
                chosen = isTight && _dice.Below(++ties) == 0 ? arc.From : chosen;
            }

            activity = chosen;
        }

        _path.Reverse();
        graph.Work += 30L * _path.Count;
    }

    private void OfferBlock(int first, int last)
    {
        if (first == last)
        {
            return;
        }

        bool hasSetups = model.Resources[graph.Nodes[_path[first]].Machine].Setups.Length > 0;
        for (int i = first + 1; i <= Math.Min(last, first + FarthestMove); i++)
        {
            OfferShift(first, i, isForward: true);
            if (i > first + 1)
            {
                OfferShift(first, i, isForward: false);
            }
        }

        for (int i = Math.Max(first + 1, last - FarthestMove); i < last; i++)
        {
            OfferShift(i, last, isForward: true);
            if (i < last - 1)
            {
                OfferShift(i, last, isForward: false);
            }
        }

        // With set-ups, a move within the block can shorten the path too.
        for (int i = first + 1; hasSetups && i < last - 1; i++)
        {
            OfferShift(i, i + 1 + _dice.Below(Math.Min(last - 1 - i, FarthestMove)), _dice.Below(2) == 0);
        }
    }

    // The activity at one end of a stretch of the path goes to its other end.
    private void OfferShift(int first, int last, bool isForward)
    {
        (int from, int to, int count) = (_path[first], _path[last], last - first + 1);
        if (!(isForward ? graph.CannotReach(from, to) : graph.CannotBeReached(to, from)))
        {
            return;
        }

        int activity = isForward ? from : to;
        bool isTabu = false;
        for (int i = 1; i < count; i++)
        {
            int passed = _moved[isForward ? i - 1 : i] = _path[isForward ? first + i : first + i - 1];
            isTabu |= (isForward ? Memory(passed, activity) : Memory(activity, passed)) > _now;
        }

        _moved[isForward ? count - 1 : 0] = activity;
        (int before, int after) = (graph.Nodes[from].Previous, graph.Nodes[to].Next);
        var pick = new Pick(activity, graph.ModeOf(activity), After: isForward ? to : before, Farthest: isForward ? to : from);
        Offer(pick, Price(before, count, after), 0, isTabu);
        graph.Work += 20 + (22 * count);
    }

    private long Price(int before, int count, int after)
    {
        Resource machine = model.Resources[graph.Nodes[_moved[0]].Machine];
        long head = graph.Heads[before];
        for (int i = 0, previous = before; i < count; previous = _moved[i++])
        {
            _heads[i] = head = Math.Max(graph.HeadByArcs(_moved[i]), head + Gap(machine, previous, _moved[i]));
        }

        (long tail, long price) = (graph.Tails[after], long.MinValue);
        for (int i = count - 1, next = after; i >= 0; next = _moved[i--])
        {
            tail = Math.Max(graph.TailByArcs(_moved[i]), Gap(machine, _moved[i], next) + tail);
            price = Math.Max(price, _heads[i] + tail);
        }

        return price;
    }

    private long Gap(Resource machine, int before, int after) =>
        graph.Nodes[before].Duration + machine.Setup(graph.Nodes[before].Item, graph.Nodes[after].Item);

    private void OfferModes(int activity)
    {
        Mode[] modes = model.Activities[activity].Modes;
        ref ShopNode node = ref graph.Nodes[activity];
        if (modes.Length == 1 || node.Machine < 0)
        {
            return;
        }

        long behind = graph.Heads[node.Previous] + Gap(model.Resources[node.Machine], node.Previous, node.Next) + graph.Tails[node.Next];
        for (int mode = 0; mode < modes.Length; mode++)
        {
            if (modes[mode].Uses is [var use] && use.Resource != node.Machine)
            {
                OfferPlaces(activity, mode, use, behind);
            }
        }
    }

    private void OfferPlaces(int activity, int mode, Use use, long behind)
    {
        (long head, long tail) = (graph.HeadByArcs(activity, mode), graph.TailByArcs(activity, mode));
        Resource machine = model.Resources[use.Resource];
        (int place, long price) = (-1, long.MaxValue);
        for (int before = graph.None, after = graph.FirstOn(use.Resource); ; (before, after) = (after, graph.Nodes[after].Next))
        {
            long start = Math.Max(head,
                graph.Heads[before] + graph.Nodes[before].Duration + machine.Setup(graph.Nodes[before].Item, use.Item));
            long rest = Math.Max(tail, use.Duration + machine.Setup(use.Item, graph.Nodes[after].Item) + graph.Tails[after]);
            if (start + rest < price && graph.IsPlaceInWindow(before, after)
                && graph.CannotReach(activity, before) && graph.CannotBeReached(activity, after))
            {
                (place, price) = (before, start + rest);
            }

            graph.Work += 10;
            if (after == graph.None || start + tail >= price)
            {
                break;
            }
        }

        if (place >= 0)
        {
            Offer(new Pick(activity, mode, place, graph.None), Math.Max(price, behind),
                use.Duration - graph.Nodes[activity].Duration, Memory(activity, ~mode) > _now);
        }
    }

    // Work that a move adds to the shop counts against it.
    private void Offer(Pick pick, long price, long addedWork, bool isTabu)
    {
        _any = _dice.Below(_any.Ties + 1) == 0 ? pick with { Ties = _any.Ties + 1 } : _any with { Ties = _any.Ties + 1 };
        long key = price + addedWork;
        if ((isTabu && price >= _aspiration) || (_allowed.Ties > 0 && key > _allowed.Key))
        {
            return;
        }

        int ties = _allowed.Ties > 0 && key == _allowed.Key ? _allowed.Ties + 1 : 1;
        _allowed = (_dice.Below(ties) == 0 ? pick : _allowed) with { Key = key, Ties = ties };
    }

    private void Forbid(Pick pick)
    {
        long until = _now + ShortestTenure + _dice.Below(TenureSpread + (_path.Count / ActivitiesForEachStep));
        if (pick.Farthest == graph.None)
        {
            Memory(pick.Activity, ~graph.ModeOf(pick.Activity)) = until + ShortestTenure;
            return;
        }

        bool isForward = pick.Farthest == pick.After;
        for (int passed = pick.Activity; passed != pick.Farthest;)
        {
            passed = isForward ? graph.Nodes[passed].Next : graph.Nodes[passed].Previous;
            (isForward ? ref Memory(pick.Activity, passed) : ref Memory(passed, pick.Activity)) = until;
        }
    }

    // Until when one activity may not come before another, or take a mode. A collision only makes one more move tabu.
    private ref long Memory(int activity, int other) =>
        ref _tabuUntil[(uint)((activity * 0x2F0B4C47) + (other * 0x61C88647)) >> (32 - MemoryBits)];

    /// <param name="Activity">What moves.</param>
    /// <param name="Mode">Its mode afterwards.</param>
    /// <param name="After">What it will follow.</param>
    /// <param name="Farthest">The last activity that it passes; none if it changes its machine.</param>
    private readonly record struct Pick(int Activity, int Mode, int After, int Farthest)
    {
        public long Key { get; init; }

        public int Ties { get; init; }
    }
}

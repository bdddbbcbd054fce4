namespace Alix.LocalSearch.Schedules;

/// <summary>A few good schedules that differ from each other, and schedules between two of them.</summary>
internal sealed class SchedulePool(ScheduleModel model, Random random)
{
    private const int FirstSize = 2, LargestSize = 30, IdleRunsForEachMember = 5;

    // Two schedules are alike if they are closer than this share of the mean distance in the pool.
    private const double Likeness = 0.3;

    // A blend takes at least this much from each of its two schedules.
    private const double LeastShare = 0.3;

    private readonly List<Schedule> _members = [];
    private int _size = FirstSize;
    private int _idle;

    public void Clear() => _members.Clear();

    /// <summary>Keeps a copy in place of a worse one that is like it, or else of the worst.</summary>
    public void Add(Schedule schedule)
    {
        if (_members.Count < _size)
        {
            _members.Add(new Schedule(model));
            _members[^1].CopyFrom(schedule);
            return;
        }

        double spread = _members.Skip(1).Zip(_members, Distance).Average();
        Schedule nearest = _members.MinBy(member => Distance(member, schedule))!;
        Schedule rival = Distance(nearest, schedule) <= Likeness * spread
            ? nearest
            : _members.MaxBy(member => (member.Score.Violation, member.Score.Cost))!;
        _idle = _members.TrueForAll(member => schedule.Score.Beats(member.Score)) ? 0 : _idle + 1;
        if (!rival.Score.Beats(schedule.Score))
        {
            rival.CopyFrom(schedule);
        }

        // A pool that has converged starts again from its best, and larger.
        if (_idle > IdleRunsForEachMember * _size)
        {
            Schedule best = _members.MinBy(member => (member.Score.Violation, member.Score.Cost))!;
            _members.RemoveAll(member => member != best);
            (_size, _idle) = (Math.Min(LargestSize, 2 * _size), 0);
        }
    }

    /// <summary>
    /// Gives a schedule a list and modes between those of two members. Returns false while the pool has room for new blood.
    /// </summary>
    public bool TryBlend(Schedule child)
    {
        if (_members.Count < _size)
        {
            return false;
        }

        int first = random.Next(_members.Count);
        (Schedule one, Schedule other) = (_members[first], _members[(first + 1 + random.Next(_members.Count - 1)) % _members.Count]);
        double share = LeastShare + ((0.5 - LeastShare) * random.NextDouble());
        for (int a = 0; a < model.Count; a++)
        {
            child.Starts[a] = one.Starts[a] + (long)(share * (other.Starts[a] - one.Starts[a]));
            child.SetMode(a, (random.NextDouble() < share ? other : one).Modes[a]);
        }

        child.Fences = random.Next(2) == 0 ? one.Fences : Fences.None;
        child.SortByStarts();
        return true;
    }

    private static double Distance(Schedule one, Schedule other)
    {
        double distance = 0;
        for (int a = 0; a < one.Starts.Length; a++)
        {
            distance += Math.Abs(one.Starts[a] - other.Starts[a]);
        }

        return distance;
    }
}

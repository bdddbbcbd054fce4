using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules;

/// <summary>
/// List scheduling: starts each activity of a list as early as it can, behind the earlier ones on its machines and wherever the
/// other resources have room.
/// </summary>
internal sealed class Decoder(ScheduleModel model)
{
    private readonly Profile?[] _profiles = Array.ConvertAll(model.Resources, r => r.IsMachine ? null : new Profile(r));
    private readonly Breaks?[] _blocked = Array.ConvertAll(
        model.Resources, r => r.IsMachine && r.Fixed.Count > 0 ? new Breaks(r.Fixed.Select(task => (task.From, task.To))) : null);

    private readonly long[] _freeFrom = new long[model.Resources.Length];
    private readonly int[] _lastItems = new int[model.Resources.Length];
    private readonly long[] _pauses = new long[model.Count];
    private long _work;

    public long TakeWork()
    {
        long work = _work;
        foreach (Profile? profile in _profiles)
        {
            work += profile?.Work ?? 0;
            profile?.Work = 0;
        }

        _work = 0;
        return work;
    }

    /// <summary>Gives a schedule its starts, and returns its lateness and its makespan.</summary>
    public Score Decode(Schedule schedule)
    {
        Array.Fill(_freeFrom, Arc.Void);
        Array.Fill(_lastItems, -1);
        Array.ForEach(_profiles, profile => profile?.Clear());
        (long[] starts, int[] modes) = (schedule.Starts, schedule.Modes);
        double lateness = 0;
        foreach (int a in schedule.List)
        {
            Activity activity = model.Activities[a];
            Mode mode = activity.Modes[modes[a]];
            long start = Math.Max(mode.Release, schedule.Fences.Floor(a));
            foreach (Arc arc in model.ArcsInto[a])
            {
                long lag = arc.Tails[modes[arc.From]] + arc.Heads[modes[a]] + (arc.IsFromEnd ? _pauses[arc.From] : 0);
                start = Math.Max(start, starts[arc.From] + lag);
            }

            starts[a] = start = Place(activity, mode, start, out _pauses[a]);
            lateness += Math.Max(0, start - mode.Deadline);
            _work += 16 + (6 * model.ArcsInto[a].Length);
        }

        return new Score(lateness, model.CostAt(starts));
    }

    private long Place(Activity activity, Mode mode, long start, out long pause)
    {
        int obstacles = mode.Shifts.Length + (activity.Holey is null ? 0 : 1);
        foreach (ref readonly Use use in mode.Uses.AsSpan())
        {
            if (_profiles[use.Resource] is null)
            {
                start = Math.Max(start,
                    _freeFrom[use.Resource] + model.Resources[use.Resource].Setup(_lastItems[use.Resource], use.Item) - use.Offset);
            }

            obstacles += _profiles[use.Resource] is null && _blocked[use.Resource] is null ? 0 : 1;
        }

        pause = 0;
        for (long before = long.MinValue; obstacles > 0 && start != before;)
        {
            before = start;
            start = Avoid(activity, mode, start, out pause);
            before = obstacles == 1 ? start : before;
        }

        foreach (ref readonly Use use in mode.Uses.AsSpan())
        {
            _profiles[use.Resource]?.Take(start + use.Offset, use.Duration + pause, use.Demand);
            (_freeFrom[use.Resource], _lastItems[use.Resource]) = (start + use.Offset + use.Duration + pause, use.Item);
        }

        return start;
    }

    private long Avoid(Activity activity, Mode mode, long start, out long pause)
    {
        pause = 0;
        if (activity.Holey is { } domain)
        {
            long slot = Arithmetic.CeilDiv(start - activity.Start.Offset, activity.Start.Scale);
            start = Math.Max(start, activity.Start.ValueAt(DomainSets.AtLeast(domain, slot)));
        }

        foreach (Shift shift in mode.Shifts)
        {
            start = shift.Breaks.FirstGap(start + shift.Offset, shift.Pauses ? 1 : shift.Work) - shift.Offset;
            pause = shift.Pauses ? shift.Breaks.Pause(start + shift.Offset, shift.Work) : pause;
            _work += 30;
        }

        foreach (ref readonly Use use in mode.Uses.AsSpan())
        {
            (long from, long length) = (start + use.Offset, use.Duration + pause);
            start = (_profiles[use.Resource]?.FirstFit(from, length, use.Demand)
                ?? _blocked[use.Resource]?.FirstGap(from, length) ?? from) - use.Offset;
            _work += 10;
        }

        return start;
    }
}

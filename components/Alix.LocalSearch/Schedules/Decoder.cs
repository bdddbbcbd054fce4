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

    private readonly Tank[] _tanks = Array.ConvertAll(model.Reservoirs, reservoir => new Tank(reservoir));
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
        Begin();
        double lateness = 0;
        foreach (int activity in schedule.List)
        {
            lateness += Place(schedule, activity);
        }

        return new Score(lateness, model.CostAt(schedule.Starts));
    }

    /// <summary>Frees all resources.</summary>
    public void Begin()
    {
        Array.Fill(_freeFrom, Arc.Void);
        Array.Fill(_lastItems, -1);
        Array.ForEach(_profiles, profile => profile?.Clear());
        Array.ForEach(_tanks, tank => tank.Clear());
    }

    /// <summary>Starts the next activity of a list, and returns its lateness.</summary>
    public long Place(Schedule schedule, int activity)
    {
        Mode mode = schedule.ModeOf(activity);
        long start = schedule.Starts[activity] = EarliestStart(schedule, activity, schedule.Modes[activity], out long pause);
        _pauses[activity] = pause;
        foreach (ref readonly Use use in mode.Uses.AsSpan())
        {
            _profiles[use.Resource]?.Take(start + use.Offset, use.Duration + pause, use.Demand);
            (_freeFrom[use.Resource], _lastItems[use.Resource]) = (start + use.Offset + use.Duration + pause, use.Item);
        }

        foreach (Flow flow in mode.Flows)
        {
            _tanks[flow.Reservoir].Change(start + flow.Offset + (flow.IsAfterPauses ? pause : 0), flow.Amount);
        }

        return Math.Max(0, start - mode.Deadline);
    }

    /// <summary>When the next activity of a list would start in a mode, and how long it would pause.</summary>
    public long EarliestStart(Schedule schedule, int a, int inMode, out long pause)
    {
        (Activity activity, long[] starts, int[] modes) = (model.Activities[a], schedule.Starts, schedule.Modes);
        Mode mode = activity.Modes[inMode];
        long start = Math.Max(mode.Release, schedule.Fences.Floor(a));
        foreach (Arc arc in model.ArcsInto[a])
        {
            long lag = arc.Tails[modes[arc.From]] + arc.Heads[inMode] + (arc.IsFromEnd ? _pauses[arc.From] : 0);
            start = Math.Max(start, starts[arc.From] + lag);
        }

        int obstacles = mode.Shifts.Length + mode.Flows.Length + (activity.Holey is null ? 0 : 1);
        foreach (ref readonly Use use in mode.Uses.AsSpan())
        {
            if (_profiles[use.Resource] is null)
            {
                long setup = model.Resources[use.Resource].Setup(_lastItems[use.Resource], use.Item);
                start = Math.Max(start, _freeFrom[use.Resource] + setup - use.Offset);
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

        _work += 16 + (6 * model.ArcsInto[a].Length);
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

        foreach (Flow flow in mode.Flows)
        {
            long offset = flow.Offset + (flow.IsAfterPauses ? pause : 0);
            start = _tanks[flow.Reservoir].FirstFit(start + offset, flow.Amount) - offset;
            _work += 100;
        }

        return start;
    }
}

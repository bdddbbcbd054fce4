namespace Alix.LocalSearch.Schedules;

/// <summary>What is left of a resource's capacity over time, as steps.</summary>
internal sealed class Profile
{
    private readonly Step[] _steps;
    private readonly Step[] _initial;
    private int _count = 2;

    public Profile(Resource resource)
    {
        _steps = new Step[(2 * resource.Items) + 2];
        (_steps[0], _steps[1]) = (new Step(long.MinValue, resource.Capacity), new Step(long.MaxValue, long.MaxValue));
        resource.Fixed.ForEach(task => Take(task.From, task.To - task.From, task.Demand));
        _initial = _steps[.._count];
    }

    public long Work { get; set; }

    public void Clear()
    {
        _initial.CopyTo(_steps, 0);
        _count = _initial.Length;
    }

    /// <summary>The first time from a given one at which a task fits. One that never does starts after all others.</summary>
    public long FirstFit(long start, long duration, long demand)
    {
        Step[] steps = _steps;
        int first = StepAt(start), k = first;
        for (int last = _count - 2; k < last && steps[k].From < start + duration; k++)
        {
            start = steps[k].Room < demand ? steps[k + 1].From : start;
        }

        Work += 12 + (2 * (k - first));
        return start;
    }

    public void Take(long start, long duration, long demand)
    {
        if (duration <= 0)
        {
            return;
        }

        int k = Split(StepAt(start), start);
        for (; _steps[k + 1].From < start + duration; k++)
        {
            _steps[k].Room -= demand;
        }

        if (_steps[k + 1].From > start + duration)
        {
            Split(k, start + duration);
        }

        _steps[k].Room -= demand;
        Work += 30;
    }

    // Tasks come roughly in the order of time, so the search gallops back from the end.
    private int StepAt(long time)
    {
        Step[] steps = _steps;
        int high = _count - 1, low = high - 1;
        for (int stride = 2; steps[low].From > time; stride *= 2)
        {
            (high, low) = (low, Math.Max(0, low - stride));
        }

        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            (low, high) = steps[middle].From <= time ? (middle, high) : (low, middle);
        }

        return low;
    }

    private int Split(int step, long time)
    {
        if (_steps[step].From == time)
        {
            return step;
        }

        _steps.AsSpan(step, _count - step).CopyTo(_steps.AsSpan(step + 1));
        _steps[step + 1].From = time;
        Work += (_count++ - step) / 4;
        return step + 1;
    }

    private record struct Step(long From, long Room);
}

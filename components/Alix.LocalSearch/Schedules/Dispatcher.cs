namespace Alix.LocalSearch.Schedules;

/// <summary>
/// Builds a list and picks modes by simulating the shop: an activity that becomes ready queues at the machine that would finish it
/// first, and a free machine takes the most urgent one of its queue. It takes O(n log n).
/// </summary>
internal sealed class Dispatcher(ScheduleModel model, Random random)
{
    /// <summary>The number of different rules. Later builds repeat them with noise.</summary>
    public const int Rules = 4;

    private const double Noise = 0.3, WeightOfOwnWork = 3;

    // A machine with set-ups looks at this many of its queue.
    private const int Lookahead = 8;

    private readonly PriorityQueue<int, (long Time, int Kind, double Rank)> _events = new();
    private readonly PriorityQueue<int, double>[] _queues = Array.ConvertAll(model.Resources, _ => new PriorityQueue<int, double>());
    private readonly long[] _booked = new long[model.Resources.Length];
    private readonly long[] _freeFrom = new long[model.Resources.Length];
    private readonly int[] _lastItems = new int[model.Resources.Length];
    private readonly int[] _waits = new int[model.Count];
    private readonly long[] _ready = new long[model.Count];
    private readonly double[] _ranks = new double[model.Count];
    private readonly bool[] _isChosen = new bool[model.Count];
    private int _builds;
    private int _listed;

    private enum Rule
    {
        MostWorkLeft,
        ShortWithWorkLeft,
        EarliestDeadline,
        Shortest,
    }

    public long Work => 400L * model.Count;

    public void Build(Schedule schedule)
    {
        var rule = (Rule)(_builds % Rules);
        Rank(rule, _builds++ < Rules ? 0 : Noise);
        Array.Fill(_booked, Arc.Void);
        Array.Fill(_freeFrom, Arc.Void);
        Array.Fill(_lastItems, -1);
        Array.Clear(_isChosen);
        _listed = 0;
        for (int a = 0; a < model.Count; a++)
        {
            (_waits[a], _ready[a]) = (model.ArcsInto[a].Length, model.Activities[a].Modes.Min(mode => mode.Release));
            EnqueueIfReady(a);
        }

        // An event is an activity that is ready, or the complement of a machine that is free.
        while (_events.TryDequeue(out int subject, out (long Time, int, double) at))
        {
            if (subject >= 0)
            {
                Arrive(schedule, subject, at.Time, prefersPresent: rule is Rule.MostWorkLeft or Rule.EarliestDeadline);
            }
            else if (_queues[~subject].Count > 0 && _freeFrom[~subject] <= at.Time)
            {
                Serve(schedule, ~subject, at.Time);
            }
        }
    }

    private static double Mean(long[] lags) => lags.Where(lag => lag != Arc.Void).DefaultIfEmpty().Average(lag => (double)lag);

    // The lower the rank, the more urgent.
    private void Rank(Rule rule, double noise)
    {
        double[] tails = new double[model.Count], deadlines = new double[model.Count];
        for (int place = model.Count - 1; place >= 0; place--)
        {
            int a = model.Order[place];
            double duration = model.Activities[a].Modes.Average(mode => (double)mode.Duration);
            tails[a] = model.ArcsFrom[a].Length == 0 ? duration : double.NegativeInfinity;
            deadlines[a] = model.Activities[a].Modes.Max(mode => mode.Deadline);
            foreach (Arc arc in model.ArcsFrom[a])
            {
                double lag = Mean(arc.Tails) + Mean(arc.Heads);
                (tails[a], deadlines[a]) = (Math.Max(tails[a], lag + tails[arc.To]), Math.Min(deadlines[a], deadlines[arc.To] - lag));
            }

            double rank = rule switch
            {
                Rule.MostWorkLeft => -tails[a],
                Rule.ShortWithWorkLeft => (WeightOfOwnWork * duration) - tails[a],
                Rule.EarliestDeadline => deadlines[a],
                _ => duration,
            };
            _ranks[a] = rank + (noise * random.NextDouble() * (rule == Rule.Shortest ? duration : Math.Abs(tails[a])));
        }
    }

    private void EnqueueIfReady(int activity)
    {
        if (_waits[activity] == 0)
        {
            _events.Enqueue(activity, (_ready[activity], 0, _ranks[activity]));
        }
    }

    private Use? MachineOf(Mode mode) =>
        Array.FindIndex(mode.Uses, use => model.Resources[use.Resource].IsMachine) is >= 0 and int index ? mode.Uses[index] : null;

    private void Arrive(Schedule schedule, int activity, long time, bool prefersPresent)
    {
        Mode[] modes = model.Activities[activity].Modes;
        long End(Mode mode) =>
            Math.Max(Math.Max(time, mode.Release), MachineOf(mode) is { } use ? _booked[use.Resource] : time) + mode.Duration;

        // A long mode also delays what comes after it, so its duration counts twice.
        (bool IsLate, bool IsShunned, long End) Demerit(Mode mode) =>
            (End(mode) - mode.Duration > mode.Deadline, prefersPresent && mode.Uses.Length == 0, End(mode) + mode.Duration);

        int leader = model.Activities[activity].Choice?.Activities[0] ?? activity;
        if (modes.Length > 1 && !_isChosen[leader])
        {
            _isChosen[leader] = true;
            schedule.SetMode(activity, Enumerable.Range(0, modes.Length).MinBy(m => Demerit(modes[m])));
        }

        Mode chosen = schedule.ModeOf(activity);
        if (MachineOf(chosen) is not { Resource: int machine })
        {
            Start(schedule, activity, time);
            return;
        }

        _booked[machine] = End(chosen);
        _queues[machine].Enqueue(activity, _ranks[activity]);
        if (_freeFrom[machine] <= time)
        {
            _events.Enqueue(~machine, (time, 1, 0));
        }
    }

    private void Serve(Schedule schedule, int machine, long time)
    {
        Resource resource = model.Resources[machine];
        long SetupOf(int activity) => resource.Setup(_lastItems[machine], MachineOf(schedule.ModeOf(activity))!.Value.Item);

        int next = _queues[machine].Dequeue();
        if (SetupOf(next) > 0)
        {
            List<int> seen = [next];
            while (seen.Count < Lookahead && _queues[machine].TryDequeue(out int other, out _))
            {
                seen.Add(other);
            }

            seen.Remove(next = seen.MinBy(SetupOf));
            seen.ForEach(other => _queues[machine].Enqueue(other, _ranks[other]));
        }

        Mode mode = schedule.ModeOf(next);
        long start = Math.Max(Math.Max(time, mode.Release), _freeFrom[machine] + SetupOf(next));
        (_freeFrom[machine], _lastItems[machine]) = (start + mode.Duration, MachineOf(mode)!.Value.Item);
        _events.Enqueue(~machine, (_freeFrom[machine], 1, 0));
        Start(schedule, next, start);
    }

    private void Start(Schedule schedule, int activity, long time)
    {
        schedule.List[_listed++] = activity;
        foreach (Arc arc in model.ArcsFrom[activity])
        {
            _ready[arc.To] = Math.Max(_ready[arc.To], time + arc.Tails[schedule.Modes[activity]] + arc.Heads.Max());
            _waits[arc.To]--;
            EnqueueIfReady(arc.To);
        }
    }
}

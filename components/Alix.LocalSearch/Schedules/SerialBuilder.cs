namespace Alix.LocalSearch.Schedules;

/// <summary>
/// Builds a list and picks modes order by order, the most urgent first: each activity takes the mode in which it really ends
/// soonest, with set-ups, calendars and capacities. It keeps due dates and small buffers better than a <see cref="Dispatcher"/>.
/// </summary>
internal sealed class SerialBuilder(ScheduleModel model, Decoder decoder)
{
    private const int RoundsOfDropping = 3;

    /// <summary>Builds a schedule, in which optional activities are present unless they would be late.</summary>
    /// <param name="schedule">What takes it.</param>
    /// <param name="byDeadlines">Whether an order is as urgent as its deadline, or as its distance from an event such as its
    /// tardiness.</param>
    public void Build(Schedule schedule, bool byDeadlines)
    {
        Sort(schedule.List, byDeadlines);
        bool[] isPlaced = new bool[model.Count];
        decoder.Begin();
        foreach (int activity in schedule.List)
        {
            if (model.Activities[activity].Modes.Length > 1)
            {
                schedule.SetMode(activity, BestMode(schedule, activity, isPlaced));
            }

            decoder.Place(schedule, activity);
            isPlaced[activity] = true;
        }

        for (int round = 0; round < RoundsOfDropping && DropLate(schedule); round++)
        {
            decoder.Decode(schedule);
        }
    }

    // An activity is as urgent as the most urgent one that it leads to, so the arcs are followed and each order stays together.
    private void Sort(int[] list, bool byDeadlines)
    {
        var keys = new (long Urgency, int Last, int Place)[model.Count];
        for (int place = model.Count - 1; place >= 0; place--)
        {
            int a = model.Order[place];
            Activity activity = model.Activities[a];
            long deadline = activity.Modes.Where(mode => mode.Uses.Length > 0)
                .Select(mode => mode.Deadline + mode.Duration).DefaultIfEmpty(long.MaxValue).Max();
            (long Urgency, int Last) key = (byDeadlines ? deadline : long.MaxValue, activity.IsEvent ? int.MaxValue : a);
            foreach (Arc arc in model.ArcsFrom[a])
            {
                bool isDue = !byDeadlines && model.Activities[arc.To].IsEvent && model.ArcsFrom[arc.To].Length == 0;
                (long, int) later = isDue
                    ? (activity.Modes.Max(mode => mode.Duration) - arc.LongestLag, a)
                    : (keys[arc.To].Urgency, keys[arc.To].Last);
                key = later.CompareTo(key) < 0 ? later : key;
            }

            keys[a] = (key.Urgency, key.Last, place);
        }

        for (int a = 0; a < model.Count; a++)
        {
            list[a] = a;
        }

        Array.Sort(keys, list);
    }

    private int BestMode(Schedule schedule, int activity, bool[] isPlaced)
    {
        Mode[] modes = model.Activities[activity].Modes;
        int[] placed = Array.FindAll(model.Activities[activity].Choice!.Activities, sibling => isPlaced[sibling]);
        bool Agrees(int mode) => Array.TrueForAll(placed, sibling =>
            model.Activities[sibling].Modes[mode].Uses.AsSpan().SequenceEqual(schedule.ModeOf(sibling).Uses));

        (bool IsAbsent, bool IsLate, long End) Demerit(int mode)
        {
            long start = decoder.EarliestStart(schedule, activity, mode, out long pause);
            return (modes[mode].Uses.Length == 0, start > modes[mode].Deadline, start + pause + modes[mode].Duration);
        }

        return Enumerable.Range(0, modes.Length).Where(Agrees).MinBy(Demerit);
    }

    private bool DropLate(Schedule schedule)
    {
        bool hasDropped = false;
        foreach (int activity in schedule.List.Where(a => schedule.Starts[a] > schedule.ModeOf(a).Deadline))
        {
            int absent = Array.FindIndex(model.Activities[activity].Modes, mode => mode.Uses.Length == 0);
            if (absent >= 0 && schedule.ModeOf(activity).Uses.Length > 0)
            {
                schedule.SetMode(activity, absent);
                hasDropped = true;
            }
        }

        return hasDropped;
    }
}

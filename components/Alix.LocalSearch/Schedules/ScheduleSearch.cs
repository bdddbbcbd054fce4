using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Schedules;

/// <summary>What the searches on schedules share: the first schedules by dispatching, and the best one so far.</summary>
internal abstract class ScheduleSearch : IPlanSearch
{
    private const int MostFences = 20, MostConstructions = 3;

    private readonly Dispatcher _dispatcher;
    private readonly Schedule _scratch;
    private Dictionary<int, int>? _activityOf;
    private Dice _dice;
    private int _constructions;

    protected ScheduleSearch(ScheduleModel model, Assessor assessor, Random random)
    {
        (Model, Assessor, _dice) = (model, assessor, new Dice(random));
        (_dispatcher, Decoder) = (new Dispatcher(model, random), new Decoder(model));
        (Champion, _scratch) = (new Schedule(model), new Schedule(model));
        Construct();
    }

    public IPlan Best => Champion;

    public Score BestScore => Champion.Score;

    protected ScheduleModel Model { get; }

    protected Assessor Assessor { get; }

    protected Decoder Decoder { get; }

    protected Schedule Champion { get; }

    /// <summary>Whether the best schedule has changed from outside, so that the search should go on from it.</summary>
    protected bool IsChampionNew { get; set; } = true;

    protected long Work { get; set; }

    public void Run(ITurn turn)
    {
        long work;
        do
        {
            Step();
            (work, Work) = (Work + Decoder.TakeWork() + Assessor.TakeWork(), 0);
        }
        while (turn.Spend(work));
    }

    public void Adopt(Valuation solution)
    {
        _scratch.Read(solution);
        long[] starts = [.. _scratch.Starts];

        // The solution may start some activities later than they could, for the sake of a side constraint.
        for (int tries = 0; tries < MostFences && !Evaluate(_scratch).Score.IsFeasible; tries++)
        {
            if (Blame() is { } late && _scratch.Starts[late] < starts[late])
            {
                _scratch.Fences = _scratch.Fences.With(Model.Count, late, starts[late], long.MaxValue);
            }
        }

        IsChampionNew |= Consider(Evaluate(_scratch));
    }

    public void Rescore()
    {
        IsChampionNew = true;
        if (!Evaluate(Champion).Score.IsFeasible && _constructions < MostConstructions)
        {
            Construct();
        }
    }

    protected abstract void Step();

    /// <summary>A new schedule, which lasts until the next call.</summary>
    protected Schedule Dispatch()
    {
        _dispatcher.Build(_scratch);
        _scratch.Fences = Fences.None;
        Work += _dispatcher.Work;
        return Evaluate(_scratch);
    }

    protected Schedule Evaluate(Schedule schedule)
    {
        schedule.Score = Assessor.Judge(schedule, Decoder.Decode(schedule));
        return schedule;
    }

    /// <summary>An activity whose start bears on a side constraint that the schedule last judged violates.</summary>
    protected int? Blame()
    {
        _activityOf ??= Model.Activities.Index().Where(each => !each.Item.Start.IsConstant).DistinctBy(each => each.Item.Start.Variable)
            .ToDictionary(each => each.Item.Start.Variable, each => each.Index);
        return _activityOf.TryGetValue(Assessor.Blame(ref _dice), out int activity) ? activity : null;
    }

    /// <summary>
    /// Fences a blamed activity of the schedule last judged in, on the side where that helps. Returns false if it finds no help.
    /// </summary>
    protected bool TryFence(Schedule schedule, bool mayCap)
    {
        if (Blame() is not { } activity)
        {
            return false;
        }

        (IntView start, long time) = (Model.Activities[activity].Start, schedule.Starts[activity]);
        long span = Math.Max(1, (schedule.Starts.Max() - schedule.Starts.Min()) / start.Scale);
        long later = Assessor.Remedy(start.Variable, 1, span), earlier = mayCap ? Assessor.Remedy(start.Variable, -1, span) : 0;
        bool delays = later != 0 && (earlier == 0 || _dice.Fraction() * (later - earlier) >= later);
        if (delays || earlier != 0)
        {
            schedule.Fences = delays
                ? schedule.Fences.With(Model.Count, activity, time + (later * start.Scale), long.MaxValue)
                : schedule.Fences.With(Model.Count, activity, long.MinValue,
                    time + Math.Max(earlier * start.Scale, (schedule.ModeOf(activity).Release - time) / 2));
        }

        return delays || earlier != 0;
    }

    protected bool Consider(Schedule schedule)
    {
        bool isBetter = schedule.Score.Beats(Champion.Score);
        if (isBetter)
        {
            Champion.CopyFrom(schedule);
        }

        return isBetter;
    }

    private void Construct()
    {
        _constructions++;
        for (int rule = 0; rule < Dispatcher.Rules; rule++)
        {
            Consider(Dispatch());
        }

        var builder = new SerialBuilder(Model, Decoder);
        foreach (bool byDeadlines in (bool[])[true, false])
        {
            builder.Build(_scratch, byDeadlines);
            Consider(Evaluate(_scratch));
        }
    }
}

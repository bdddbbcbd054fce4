using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Schedules;

/// <summary>
/// Simulated annealing on the list and the modes of a schedule, for any cost. Where resources have capacities, each list is also
/// justified: scheduled backwards and then forwards again (Valls, Ballestín and Quintanilla, 2005).
/// </summary>
internal sealed class ListAnnealing : ScheduleSearch
{
    private const int FirstStepsForEachActivity = 800, FirstJustifiedStepsForEachActivity = 3, StepsBetweenSorts = 16, RepairsInStep = 2;
    private const double ModeShare = 0.3, NearShare = 0.5, UnfencingShare = 0.05, OrderShare = 0.1, TolerableViolation = 0.01;

    // A step places every activity, and a large schedule must cool soon too.
    private const long MostActivitiesOfFirstCycle = 5_000_000;

    // The share of the moves that raise the cost which is accepted at the start of a cycle, and how far it falls.
    private const double FirstAcceptance = 0.06, FirstJustifiedAcceptance = 0.035, Range = 8;

    // Justification seldom wins back a rise of more than this.
    private const double LeastJustifiedRise = 3, JustifiedTemperatures = 10, JustifiedShare = 0.75;

    // How fast the temperature follows that share.
    private const double Adaptation = 0.05;

    private readonly Cooling _cooling;
    private readonly OrderMoves _orders;
    private readonly int[] _movable;
    private readonly int[] _flexible;
    private readonly bool[] _isDragged;
    private readonly int[] _dragged;
    private readonly (Decoder Decoder, Schedule Schedule)? _backwards;
    private Schedule _current;
    private Schedule _trial;
    private Dice _dice;
    private double _temperature;
    private double? _firstTemperature;
    private int _steps;

    public ListAnnealing(ScheduleModel model, Assessor assessor, Random random)
        : base(model, assessor, random)
    {
        (_current, _trial, _dice) = (new Schedule(model), new Schedule(model), new Dice(random));
        _movable = [.. Enumerable.Range(0, model.Count).Where(a => !model.Activities[a].IsEvent)];
        _flexible = Array.FindAll(_movable, a => model.Activities[a].Modes.Length > 1);
        (_isDragged, _dragged) = (new bool[model.Count], new int[model.Count]);
        if (model.Makespan is not null && Array.Exists(model.Resources, resource => !resource.IsMachine))
        {
            ScheduleModel mirrored = model.Mirrored();
            _backwards = (new Decoder(mirrored), new Schedule(mirrored));
        }

        _temperature = Math.Max(1, Math.Abs((double)Champion.Score.Cost) / model.Count / 10);
        _orders = new OrderMoves(model);
        long steps = (_backwards is null ? FirstStepsForEachActivity : FirstJustifiedStepsForEachActivity) * (long)_movable.Length;
        _cooling = new Cooling(Math.Min(steps, 1 + (MostActivitiesOfFirstCycle / model.Count)), Range);
    }

    private double Acceptance => _backwards is null ? FirstAcceptance : FirstJustifiedAcceptance;

    protected override void Step()
    {
        if (_cooling.Step() || IsChampionNew)
        {
            _current.CopyFrom(Champion);
            IsChampionNew = false;
            _temperature = _firstTemperature ?? _temperature;
        }

        _trial.CopyFrom(_current);
        Work += 50 + Model.Count;
        Perturb(_trial);
        Evaluate(_trial);
        for (int i = 0; i < RepairsInStep && MayNeedFence() && TryFence(_trial, mayCap: false); i++)
        {
            Evaluate(_trial);
        }

        Consider(_trial);
        if (_backwards is var (decoder, mirror) && IsWorthJustifying())
        {
            Justify(decoder, mirror);
        }

        (Score score, Score old) = (_trial.Score, _current.Score);
        bool isAccepted = score.IsWithin(old, -_temperature * Math.Log(1 - _dice.Fraction()));
        if (score.Violation == old.Violation && score.Cost > old.Cost)
        {
            // Costs have any scale, so the temperature is steered by how many rises it lets through.
            _firstTemperature = _cooling.Heat > 0.5 ? _temperature : _firstTemperature;
            _temperature *= 1 + (Adaptation * ((Acceptance * _cooling.Heat) - (isAccepted ? 1 : 0)));
        }

        if (isAccepted || (!Champion.Score.IsFeasible && IsNearlyAsViolated(score, old)))
        {
            (_current, _trial) = (_trial, _current);
            SortNowAndThen();
        }
    }

    // Justification knows nothing of side constraints, so some trials go without it.
    private bool IsWorthJustifying() => (!Assessor.IsNeeded || _dice.Fraction() < JustifiedShare)
        && (double)_trial.Score.Cost - _current.Score.Cost <= Math.Max(LeastJustifiedRise, JustifiedTemperatures * _temperature)
        && !_trial.Starts.AsSpan().SequenceEqual(_current.Starts);

    private bool MayNeedFence() => !_trial.Score.IsFeasible && (!_current.Score.IsFeasible || _trial.Score.Cost <= _current.Score.Cost);

    private bool IsNearlyAsViolated(Score score, Score old) =>
        score.Violation - old.Violation <= _cooling.Tolerance(TolerableViolation * old.Violation, ref _dice);

    // Neighbours in the list should be neighbours in time.
    private void SortNowAndThen()
    {
        if (_backwards is null && ++_steps % StepsBetweenSorts == 0)
        {
            _trial.CopyFrom(_current);
            _trial.SortByStarts();
            Work += 30L * Model.Count;
            if (!_current.Score.Beats(Evaluate(_trial).Score))
            {
                (_current, _trial) = (_trial, _current);
            }
        }
    }

    private void Justify(Decoder decoder, Schedule mirror)
    {
        _trial.Modes.CopyTo(mirror.Modes, 0);
        Reflect(_trial, mirror);
        decoder.Decode(mirror);
        Reflect(mirror, _trial);
        Consider(Evaluate(_trial));
        Work += decoder.TakeWork() + (60L * Model.Count);

        static void Reflect(Schedule from, Schedule to)
        {
            for (int a = 0; a < from.Starts.Length; a++)
            {
                to.Starts[a] = -from.Starts[a] - from.ModeOf(a).Duration;
            }

            to.SortByStarts();
        }
    }

    private void Perturb(Schedule schedule)
    {
        if (schedule.Fences != Fences.None && _dice.Fraction() < UnfencingShare)
        {
            schedule.Fences = schedule.Fences.WithoutOne(ref _dice);
        }

        if (_orders.Exist && _dice.Fraction() < OrderShare)
        {
            _orders.Move(schedule, ref _dice);
            Work += 30L * Model.Count;
            return;
        }

        bool changesMode = _flexible.Length > 0 && _dice.Fraction() < ModeShare;
        int activity = changesMode ? _flexible[_dice.Below(_flexible.Length)] : _movable[_dice.Below(_movable.Length)];
        if (changesMode)
        {
            int modes = Model.Activities[activity].Modes.Length;
            schedule.SetMode(activity, (schedule.Modes[activity] + 1 + _dice.Below(modes - 1)) % modes);
        }

        if (!changesMode || _dice.Below(2) == 0)
        {
            int place = Array.IndexOf(schedule.List, activity), step = (2 * _dice.Below(2)) - 1;
            Shift(schedule.List, place, TargetOf(schedule, place, step), step);
        }
    }

    // A place just beyond one of the next few activities that compete for a resource, or anywhere.
    private int TargetOf(Schedule schedule, int place, int step)
    {
        Use[] uses = schedule.ModeOf(schedule.List[place]).Uses;
        int resource = uses.Length == 0 ? -1 : uses[_dice.Below(uses.Length)].Resource, target = place;
        int rivals = resource >= 0 && Model.Resources[resource].IsMachine && _dice.Fraction() < NearShare ? 1
            : (int)Math.Pow(resource < 0 ? 1 : Model.Resources[resource].Items, _dice.Fraction());
        for (int next = place + step; rivals > 0 && (uint)next < (uint)Model.Count; next += step)
        {
            foreach (Use use in schedule.ModeOf(schedule.List[next]).Uses)
            {
                (target, rivals) = use.Resource == resource ? (next, rivals - 1) : (target, rivals);
            }

            Work += 6;
        }

        return target;
    }

    // The activity takes along those in between that must stay on its far side.
    private void Shift(int[] list, int place, int target, int step)
    {
        int count = 0, write = place;
        for (int read = place; read != target + step; read += step)
        {
            int activity = list[read];
            bool isDragged = read == place;
            foreach (Arc arc in step > 0 ? Model.ArcsInto[activity] : Model.ArcsFrom[activity])
            {
                isDragged |= _isDragged[step > 0 ? arc.From : arc.To];
            }

            if (isDragged)
            {
                (_isDragged[activity], _dragged[count++]) = (true, activity);
            }
            else
            {
                list[write] = activity;
                write += step;
            }
        }

        for (int i = 0; i < count; i++)
        {
            list[write + (i * step)] = _dragged[i];
            _isDragged[_dragged[i]] = false;
        }
    }
}

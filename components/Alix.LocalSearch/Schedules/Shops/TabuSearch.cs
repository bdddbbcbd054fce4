using Alix.LocalSearch.Evaluation;

namespace Alix.LocalSearch.Schedules.Shops;

/// <summary>
/// Runs of tabu search on a shop, with a pool of their results. A run ends when it stalls, and the next starts between two schedules
/// of the pool, as in path relinking (Peng, Lü and Cheng, 2015).
/// </summary>
internal sealed class TabuSearch : ScheduleSearch
{
    private const int PatienceForEachActivity = 20, StepsOfFence = 20;

    private readonly ShopGraph _graph;
    private readonly CriticalMoves _moves;
    private readonly SchedulePool _pool;
    private readonly Schedule _runBest;
    private readonly Schedule _candidate;
    private readonly int _last;
    private int[] _urgent = [];
    private long _runLength;
    private long _stepsLeft;

    public TabuSearch(ScheduleModel model, Assessor assessor, Random random)
        : base(model, assessor, random)
    {
        (_graph, _last) = (new ShopGraph(model), model.Makespan!.Value.Activity);
        (_moves, _pool) = (new CriticalMoves(model, _graph, random), new SchedulePool(model, random));
        (_runBest, _candidate) = (new Schedule(model), new Schedule(model));
    }

    private long Patience => PatienceForEachActivity * (long)Model.Count;

    protected override void Step()
    {
        if (IsChampionNew)
        {
            IsChampionNew = false;
            _pool.Clear();
            BeginRun(Champion);
        }

        (int end, long length) = Longest();
        if (length < _runLength)
        {
            Record(length);
        }

        if (--_stepsLeft < 0 || !_moves.Step(end, _runLength))
        {
            _pool.Add(_runBest);
            BeginRun(_pool.TryBlend(_candidate) ? Evaluate(_candidate) : Dispatch());
        }

        (Work, _graph.Work) = (Work + _graph.Work, 0);
    }

    private void BeginRun(Schedule schedule)
    {
        _runBest.CopyFrom(schedule);
        Aim(schedule);
        _moves.ForgetTabus();
        _stepsLeft = Patience;
    }

    private void Aim(Schedule schedule)
    {
        _graph.Load(schedule, Champion);
        _urgent = [.. Enumerable.Range(0, Model.Count).Where(a => schedule.Fences.Cap(a) < _graph.Target
            || Array.Exists(Model.Activities[a].Modes, mode => mode.Deadline < _graph.Target))];
        _runLength = Longest().Length + 1;
    }

    private (int End, long Length) Longest()
    {
        (int end, long length) = (_last, _graph.Heads[_last]);
        foreach (int activity in _urgent)
        {
            long late = _graph.Heads[activity] + _graph.Nodes[activity].Floor;
            (end, length) = late > length ? (activity, late) : (end, length);
        }

        Work += 3 * _urgent.Length;
        return (end, length);
    }

    private bool IsWithinFences() => Array.TrueForAll(_urgent, a => _graph.Heads[a] <= _graph.Fences.Cap(a));

    private void Record(long length)
    {
        _graph.Save(_candidate);
        double lateness = _urgent.Sum(a => (double)Math.Max(0, _candidate.Starts[a] - _candidate.ModeOf(a).Deadline));
        _candidate.Score = Assessor.Judge(_candidate, new Score(lateness, Model.CostAt(_candidate.Starts)));

        if (_candidate.Score.Beats(_runBest.Score))
        {
            _runBest.CopyFrom(_candidate);
            _stepsLeft = Patience;
        }

        // The moves know nothing of side constraints, but they do keep to fences.
        _runLength = length;
        if (_candidate.Score.Violation > lateness && IsWithinFences() && TryFence(_candidate, mayCap: true))
        {
            Consider(_runBest);
            Aim(_candidate);
            _stepsLeft -= StepsOfFence;
            return;
        }

        if (Consider(_candidate) && _urgent.Length > 0)
        {
            Aim(_candidate);
            _runLength--;
        }
    }
}

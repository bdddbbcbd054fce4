using Alix.LocalSearch.Evaluation;

namespace Alix.LocalSearch.Schedules.Shops;

/// <summary>
/// Tabu search on a large shop, in one period of the schedule at a time. The heads before that period and the tails behind it stay as
/// they are, so the cost of a step does not grow with the shop.
/// </summary>
internal sealed class WindowedTabuSearch : ScheduleSearch
{
    /// <summary>The number of activities from which this pays.</summary>
    public const int FewestActivities = 2500;

    private const int TypicalSize = 1600, PatienceForEachActivity = 3, StepsBetweenTies = 8, RepairsOfWindow = 3;

    private readonly ShopGraph _graph;
    private readonly CriticalMoves _moves;
    private readonly Schedule _found;
    private readonly Random _random;
    private long _shortest;
    private long _stepsLeft = -1;
    private int _size;

    public WindowedTabuSearch(ScheduleModel model, Assessor assessor, Random random)
        : base(model, assessor, random)
    {
        (_graph, _found, _random) = (new ShopGraph(model), new Schedule(model), random);
        _moves = new CriticalMoves(model, _graph, random);
    }

    private long Patience => PatienceForEachActivity * _size;

    protected override void Step()
    {
        if (_stepsLeft < 0 || IsChampionNew)
        {
            OpenWindow();
        }

        (int end, long length) = _graph.LongestInWindow();
        if (length < _shortest || (length == _shortest && _stepsLeft % StepsBetweenTies == 0))
        {
            (_stepsLeft, _shortest) = (length < _shortest ? Patience : _stepsLeft, length);
            _graph.Save(_found);
        }

        if (--_stepsLeft < 0 || !_moves.Step(end, _shortest))
        {
            CloseWindow();
        }

        (Work, _graph.Work) = (Work + _graph.Work, 0);
    }

    private void OpenWindow()
    {
        _found.CopyFrom(Champion);
        _found.SortByStarts();
        _graph.Load(_found, Champion);
        _size = Math.Min(Model.Count, (int)(TypicalSize * Math.Pow(2, (2 * _random.NextDouble()) - 1)));
        _graph.Confine(Math.Clamp(_random.Next(-_size / 2, Model.Count - (_size / 2)), 0, Model.Count - _size), _size);
        _moves.ForgetTabus();
        (_shortest, _stepsLeft, IsChampionNew) = (_graph.LongestInWindow().Length, Patience, false);
        Work += 100L * Model.Count;
    }

    private void CloseWindow()
    {
        _stepsLeft = -1;
        for (int i = 0; !Evaluate(_found).Score.IsFeasible && i < RepairsOfWindow; i++)
        {
            TryFence(_found, mayCap: !Champion.Score.IsFeasible);
        }

        if (!Champion.Score.Beats(_found.Score))
        {
            Champion.CopyFrom(_found);
        }
    }
}

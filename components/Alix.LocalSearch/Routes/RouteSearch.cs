using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Routes;

/// <summary>Simulated annealing on routes. Each step is one ruin and recreation, and some moves of arcs.</summary>
internal sealed class RouteSearch : IPlanSearch
{
    private const int ArcMovesInStep = 20, FirstStepsForEachNode = 10;

    // The first and the last temperature of a cycle, in mean costs of an arc.
    private const double Hottest = 0.6, Coldest = 0.01;

    private readonly RouteModel _model;
    private readonly Assessor _assessor;
    private readonly Tour _tour;
    private readonly Tour _best;
    private readonly int[] _bestNext;
    private readonly RuinAndRecreate _ruin;
    private readonly ArcMoves _arcs;
    private readonly Repair _repair;
    private readonly Cooling _cooling;
    private Dice _dice;
    private Score _score;
    private double _arcCost;

    public RouteSearch(RouteModel model, Assessor assessor, Random random)
    {
        (_model, _assessor, _dice) = (model, assessor, new Dice(random));
        _bestNext = EmptyRoutes(model);
        (_tour, _best) = (new Tour(model, _bestNext), new Tour(model, _bestNext));
        (_ruin, _arcs) = (new RuinAndRecreate(model, _tour, random), new ArcMoves(model, _tour, random));
        _repair = new Repair(model, _tour, assessor, random);
        _cooling = new Cooling(FirstStepsForEachNode * model.Count, Hottest / Coldest);
        _ruin.Build();
        _tour.Next.CopyTo(_bestNext, 0);
        Rescore();
    }

    public IPlan Best
    {
        get
        {
            _best.Load(_bestNext);
            return _best;
        }
    }

    public Score BestScore { get; private set; }

    public void Run(ITurn turn)
    {
        do
        {
            _tour.Work = 0;
            _ruin.IsCautious = _assessor.IsNeeded && _dice.Below(2) == 0;
            _ruin.Move();
            Decide(Tolerance());
            for (int i = 0; i < ArcMovesInStep; i++)
            {
                double tolerance = Tolerance();
                if (_arcs.TryMove(_assessor.IsCostKnown && _score.IsFeasible ? tolerance : Math.Max(tolerance, _arcCost)))
                {
                    Decide(tolerance);
                }
            }

            if (!_score.IsFeasible && _assessor.IsWary && _repair.TryMove())
            {
                Decide(double.PositiveInfinity);
            }

            if (_cooling.Step())
            {
                Rescore();
            }
        }
        while (turn.Spend(_tour.Work + _assessor.TakeWork()));
    }

    public void Adopt(Valuation solution)
    {
        int[] next = Array.ConvertAll(_model.Successors, x => (int)solution[x]);
        if (Array.TrueForAll(_tour.Anchors, anchor => next[anchor] != anchor))
        {
            _best.Load(next);
            if (!BestScore.Beats(_assessor.Judge(_best, _best.Score)))
            {
                next.CopyTo(_bestNext, 0);
                Rescore();
            }
        }
    }

    public void Rescore()
    {
        _tour.Load(_bestNext);
        BestScore = _score = _assessor.Judge(_tour, _tour.Score);
        _arcCost = Enumerable.Range(0, _model.Count).Where(node => _tour.Next[node] != node && !_model.IsAnchor[node])
            .Select(node => _tour.Cost(node, _tour.Next[node])).Where(cost => cost != _model.Forbidden)
                .DefaultIfEmpty().Average(cost => Math.Abs((double)cost));
    }

    // Each anchor is followed by the one with which an empty route is allowed and costs least.
    private static int[] EmptyRoutes(RouteModel model)
    {
        int[] next = [.. Enumerable.Range(0, model.Count)];
        List<int> left = [.. next.Where(node => model.IsAnchor[node])];
        (int first, int last) = (left[0], left[0]);
        left.RemoveAt(0);
        while (left.Count > 0)
        {
            int from = last;
            last = next[from] = left.MinBy(to => (
                model.Dimensions.Any(d => d.Transits[(from * model.Count) + to] > d.Latest[to]), model.Cost(from, to), to < from));
            left.Remove(last);
        }

        next[last] = first;
        return next;
    }

    private double Tolerance()
    {
        double scale = _assessor.IsCostKnown ? _arcCost : Math.Abs((double)BestScore.Cost) / _model.Count;
        return _cooling.Tolerance(Hottest * Math.Max(1, scale), ref _dice);
    }

    private void Decide(double tolerance)
    {
        Score own = _tour.Score;

        // The assessor can only add to the violation, so it is spared the moves that fail without it.
        bool mayPass = _assessor.IsCostKnown ? own.IsWithin(_score, tolerance) : own.Violation <= _score.Violation;
        Score score = mayPass ? _assessor.Judge(_tour, own) : Score.Worst;
        if (!score.IsWithin(_score, tolerance))
        {
            _tour.Undo();
            return;
        }

        _tour.Commit();
        _score = score;
        if (score.Beats(BestScore))
        {
            BestScore = score;
            _tour.Next.CopyTo(_bestNext, 0);
        }
    }
}

using Alix.LocalSearch.Evaluation;

namespace Alix.LocalSearch.Sharing;

/// <summary>An improver that moves on plans: it takes up better solutions, proposes its best plan, and learns from refusals.</summary>
internal abstract class PlanImprover(ComponentContext context) : Improver(context)
{
    // A unit of the moves' work takes about a quarter of the time that one of the tree's does.
    private const double LeastWeight = 0.5, LargestWeight = 40;

    // Refusals that the assessor cannot explain teach nothing, so there is an end to them.
    private const int MostBlindRefusals = 8;

    private (IPlanSearch Search, Assessor Assessor)? _work;
    private Valuation? _adopted;
    private long? _proposed;
    private int _blindRefusals;
    private bool _suggests;

    public override void Begin(Goal goal)
    {
        base.Begin(goal);
        (_work, _adopted, _proposed, _blindRefusals, _suggests) = (null, null, null, 0, true);
    }

    /// <summary>The weight of moves on a structure, given its size over that at which the tree finds as much as they do.</summary>
    protected static double WeightAt(double relativeSize) => Math.Clamp(Math.Pow(relativeSize, 4), LeastWeight, LargestWeight);

    /// <summary>Called at the first turn.</summary>
    protected abstract (IPlanSearch Search, Assessor Assessor) Create(Random random);

    protected sealed override bool Improve(ITurn turn)
    {
        (IPlanSearch search, Assessor assessor) = _work ??= Create(new Random(Goal.Seed));
        if (turn.WasRefused)
        {
            _blindRefusals += assessor.IsWary ? 1 : 0;
            assessor.BecomeWary();

            // If the assessor sees nothing wrong either, the fault may lie with the suggested values, or with their lack.
            _suggests ^= Clear(search, assessor, turn);
            _proposed = null;
        }

        long? toBeat = turn.Best is { } best && Goal.Cost is { } cost ? best[cost] : null;
        if (toBeat is not null && turn.Best != _adopted && new Score(0, toBeat.Value).Beats(search.BestScore))
        {
            search.Adopt(_adopted = turn.Best!);
        }

        if (!IsWorthProposing(search.BestScore, toBeat))
        {
            search.Run(turn);
        }

        if (IsWorthProposing(search.BestScore, toBeat) && Clear(search, assessor, turn))
        {
            var atoms = new AtomList(_suggests);
            search.Best.Assign(atoms);
            _proposed = search.BestScore.Cost;
            turn.Propose(atoms, Goal.Cost is null ? null : _proposed);
        }

        turn.Spend(assessor.TakeWork());
        return _blindRefusals < MostBlindRefusals;
    }

    private bool IsWorthProposing(Score score, long? toBeat) => score.IsFeasible && !(score.Cost >= toBeat) && !(score.Cost >= _proposed);

    private bool Clear(IPlanSearch search, Assessor assessor, ITurn turn)
    {
        if (assessor.Clears(search.Best, search.BestScore.Cost, turn.Best))
        {
            return true;
        }

        search.Rescore();
        (_adopted, _proposed) = (null, null);
        return false;
    }

    private sealed class AtomList(bool suggests) : List<Atom>, IAssignee
    {
        public void Set(int variable, long value) => Add(IntView.Of(variable).Is(value));

        public void Suggest(int variable, long value)
        {
            if (suggests)
            {
                Set(variable, value);
            }
        }
    }
}

using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Routes.Reading;
using Alix.LocalSearch.Schedules.Reading;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.LocalSearch.Neighbourhoods;

/// <summary>
/// Large-neighbourhood search in which each neighbourhood is a problem of its own. It is free of the bound that the tree search is
/// under, so it can walk on from solutions that are as good as the best, or slightly worse.
/// </summary>
internal sealed class SmallerProblems : Improver
{
    // Below this, decisions in the tree search lay out a neighbourhood sooner than a solver is made.
    private const int FewestVariables = 2000, MostConstraints = 1_000_000;
    private const double FirstFreedVariables = 50, MostFirstShare = 0.2;
    private const long WorkOfSolver = 3_000_000, WorkOfTerm = 1000, PatienceInSolvers = 20, DelayInSolvers = 100;

    // After so many neighbourhoods without a gain, it accepts a cost that is higher by about the last gain.
    private const int TriesBeforeDrifting = 20;

    private readonly OutputSlot<FragmentRequest> _pick;
    private readonly long _failures;
    private State? _state;

    public SmallerProblems(ComponentContext context)
        : base(context)
    {
        _failures = context.Settings.Integer("failures", 300, "the failures after which a neighbourhood is given up", min: 1);
        _pick = Output<FragmentRequest>("pick", "asks for a neighbourhood");
    }

    protected override Bid? Prepare()
    {
        _state = null;
        return Goal.Cost is not null && Workspace.Constraints.Count <= MostConstraints
            && (ScheduleReader.Of(Workspace, Goal) is not null
                || (Workspace.Store.Variables.Count >= FewestVariables && RouteReader.Of(Workspace, Goal) is null))
            ? new Bid(PatienceInSolvers * WorkOfSolver, DelayInSolvers * WorkOfSolver)
            : null;
    }

    protected override bool Improve(ITurn turn)
    {
        if (turn.Best is not { } best)
        {
            return true;
        }

        if ((_state ??= SetUp()) is not { } state)
        {
            return false;
        }

        IntView cost = Goal.Cost!.Value;
        if (best[cost] < state.BestCost || turn.WasRefused)
        {
            (state.BestCost, state.Tries) = (best[cost], 0);
            state.Pool.Add(best, turn.WasRefused ? long.MinValue : best[cost]);
        }

        Valuation start = state.Pool.Draw(state.Random);
        long mostCost = state.BestCost + (++state.Tries > TriesBeforeDrifting ? state.LastGain : 0);
        var excerpt = new Excerpt(state.Model, state.Order, state.Bandit.Pick(start), Math.Max(mostCost, start[cost]));
        (SmallerResult result, long work) = Solve(excerpt, state.Random);
        Valuation? found = result.Best is { } part ? excerpt.Merge(part) : null;
        state.Bandit.Reward(found is null ? 0 : Math.Max(0, (double)start[cost] - found[cost]), work, result.IsComplete);
        if (found is not null)
        {
            if (found[cost] < state.BestCost)
            {
                state.LastGain = Math.Min(state.BestCost - found[cost], 2 * Math.Min(state.LastGain, IntView.Limit / 4));
                (state.BestCost, state.Tries) = (found[cost], 0);
                turn.Propose([.. state.Variables.Select(variable => IntView.Of(variable).Is(found.Min(variable)))], found[cost]);
            }

            state.Pool.Add(found, state.BestCost + state.LastGain);
        }

        turn.Spend(work + (Budget.WorkOfPart * (long)state.Model.VariableCount));
        return true;
    }

    private State? SetUp()
    {
        Store store = Workspace.Store;
        if (Enumerable.Range(0, store.Variables.Count).Any(store.IsReal))
        {
            return null;
        }

        var model = Formulation.Of(Workspace, Goal);
        int[] searched = [.. Goal.SearchVariables(store).Select(x => x.Variable).Where(variable => model.UsesOf(variable).Length > 0)];
        int[] variables = ScheduleReader.Of(Workspace, Goal)?.Variables ?? searched;
        if (variables.Length == 0)
        {
            return null;
        }

        var order = new DefinitionOrder(model, variables, []);
        var random = new Random(Goal.Seed);
        var bandit = new NeighbourhoodBandit(_pick, variables, random, Math.Min(MostFirstShare, FirstFreedVariables / variables.Length));
        return new State(model, order, variables, random, bandit, new SolutionPool(variables, Goal.Cost!.Value));
    }

    // With hints the search looks near the old solution for a better one; without them it may find another that is as good.
    private (SmallerResult Result, long Work) Solve(Excerpt excerpt, Random random)
    {
        var goal = new Goal { Cost = excerpt.Cost, Seed = random.Next(), Hints = random.Next(2) == 0 ? [.. excerpt.Hints] : [] };
        var smaller = new SmallerProblem(excerpt.Problem, goal) { Wiring = "learning", FailureLimit = _failures };
        SmallerResult result = Workspace.Services.GetRequiredService<ISubsolver>().Solve(this, Workspace, smaller);
        return (result, WorkOfSolver + result.Work + (WorkOfTerm * (excerpt.Problem.Constraints.Count + result.Statistics.Operators)));
    }

    private sealed record State(Formulation Model, DefinitionOrder Order, int[] Variables,
        Random Random, NeighbourhoodBandit Bandit, SolutionPool Pool)
    {
        public long BestCost { get; set; } = long.MaxValue;

        public long LastGain { get; set; } = 1;

        public int Tries { get; set; }
    }
}

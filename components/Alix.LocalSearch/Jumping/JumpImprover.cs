using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Routes.Reading;
using Alix.LocalSearch.Schedules.Reading;

namespace Alix.LocalSearch.Jumping;

/// <summary>Puts <see cref="FeasibilityJump"/> on the wires, for the models that have no better moves.</summary>
internal sealed class JumpImprover(ComponentContext context) : Improver(context)
{
    // Most small models are solved before an index of them would pay.
    private const long LeastDelay = 30_000_000, DelayForEachConstraint = 4000, PatienceForEachConstraint = 4000, LeastPatience = 20_000_000;
    private const int MostConstraints = 500_000, MostRefusals = 4;

    private FeasibilityJump? _jump;
    private Valuation? _adopted;
    private int _refusals;

    protected override Bid? Prepare()
    {
        (_jump, _adopted, _refusals) = (null, null, 0);
        int constraints = Workspace.Constraints.Count;
        return constraints > MostConstraints || RouteReader.Of(Workspace, Goal) is not null
            || ScheduleReader.Of(Workspace, Goal) is not null
            ? null
            : new Bid(LeastPatience + (PatienceForEachConstraint * constraints), LeastDelay + (DelayForEachConstraint * constraints));
    }

    protected override bool Improve(ITurn turn)
    {
        Store store = Workspace.Store;
        if (_jump is null && Enumerable.Range(0, store.Variables.Count).Any(store.IsReal))
        {
            return false;
        }

        _jump ??= new FeasibilityJump(Formulation.Of(Workspace, Goal), new Random(Goal.Seed));
        if (turn.Best is { } best && best != _adopted)
        {
            _jump.Adopt(_adopted = best);
        }

        _refusals += turn.WasRefused ? 1 : 0;
        return _jump.Run(turn) && _refusals < MostRefusals;
    }
}

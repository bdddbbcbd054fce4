using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Schedules.Reading;
using Alix.LocalSearch.Schedules.Shops;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Schedules;

/// <summary>Puts a search on schedules on the wires.</summary>
/// <param name="context">What it is made with.</param>
/// <param name="bid">Its bid for a model, if it suits that.</param>
/// <param name="create">Makes the search.</param>
internal sealed class ScheduleImprover(ComponentContext context, Func<ScheduleModel, Bid?> bid,
    Func<ScheduleModel, Assessor, Random, IPlanSearch> create)
    : PlanImprover(context)
{
    private const double TabuPatience = 20, AnnealingPatience = 2000, MostPatience = 1e10, EvenUses = 200, EvenUsesForOtherCosts = 67;

    public static ScheduleImprover Tabu(ComponentContext context) => new(
        context,
        model => ShopGraph.Suits(model) ? new Bid(Patience(model, TabuPatience), Weight: WeightOf(model)) : null,
        (model, assessor, random) => model.Count < WindowedTabuSearch.FewestActivities
            ? new TabuSearch(model, assessor, random)
            : new WindowedTabuSearch(model, assessor, random));

    // Where tabu search applies, it is far ahead unless side constraints get in its way.
    public static ScheduleImprover Annealing(ComponentContext context) => new(
        context,
        model => ShopGraph.Suits(model)
            ? new Bid(0, Delay: Patience(model, TabuPatience) / 1000, WeightOf(model))
            : new Bid(Patience(model, AnnealingPatience), Weight: WeightOf(model)),
        (model, assessor, random) => new ListAnnealing(model, assessor, random));

    protected override Bid? Prepare() => ScheduleReader.Of(Workspace, Goal) is { } model ? bid(model) : null;

    protected override (IPlanSearch Search, Assessor Assessor) Create(Random random)
    {
        ScheduleModel model = ScheduleReader.Of(Workspace, Goal)!;
        var assessor = new Assessor(Formulation.Of(Workspace, Goal), model.Variables, model.Makespan is not null);
        return (create(model, assessor, random), assessor);
    }

    // The tree is weaker where the cost is no makespan, since it then has hardly any bound.
    private static double WeightOf(ScheduleModel model)
    {
        int uses = model.Activities.Sum(activity => activity.Modes.Sum(mode => mode.Uses.Length));
        return WeightAt(uses / (model.Makespan is null ? EvenUsesForOtherCosts : EvenUses));
    }

    // Tree search proves small schedules sooner than moves find their best.
    private static long Patience(ScheduleModel model, double factor) => (long)Math.Min(MostPatience, factor * Math.Pow(model.Count, 3));
}

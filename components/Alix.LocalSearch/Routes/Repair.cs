using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Routes;

/// <summary>
/// Mends a side constraint by the rule of least conflicts (Minton, Johnston, Philips and Laird, 1992): takes out the stops that it
/// is about, and has the assessor judge each of them on each route.
/// </summary>
internal sealed class Repair(RouteModel model, Tour tour, Assessor assessor, Random random)
{
    private const int MostStops = 4, MostEmptyRoutes = 3;

    private readonly ILookup<int, int> _nodes = model.Variables.ToLookup(each => each.Variable, each => each.Node);
    private Dice _dice = new(random);

    /// <summary>Returns true if it has made a move, to be committed or taken back.</summary>
    public bool TryMove()
    {
        assessor.Judge(tour, tour.Score);
        HashSet<int> blamed = [];
        for (int tries = 1 + _dice.Below(2); tries > 0; tries--)
        {
            blamed.UnionWith(_nodes[assessor.Blame(ref _dice)].Where(node => !model.IsAnchor[node]).Take(MostStops));
        }

        int[] stops = [.. blamed];
        _dice.Shuffle<int>(stops);
        foreach (int stop in stops.Where(tour.IsVisited))
        {
            TakeOut(stop);
        }

        Array.ForEach(stops, Reinsert);
        return stops.Length > 0;
    }

    private void TakeOut(int stop)
    {
        tour.Remove(stop);
        tour.Refresh(tour.RouteOf[stop]);
    }

    // The cheapest place may have no room for the stop that must come next, so half of the moves do not look at the cost.
    private void Reinsert(int stop)
    {
        bool heedsCost = _dice.Below(2) == 0;
        (int best, Score least) = (-1, Score.Worst);
        foreach (int place in Places(stop, heedsCost))
        {
            tour.Insert(stop, place);
            Score score = assessor.Judge(tour, tour.Score);
            score = heedsCost ? score : score with { Cost = _dice.Below(int.MaxValue) };
            (best, least) = score.Beats(least) ? (place, score) : (best, least);
            TakeOut(stop);
        }

        if (best >= 0)
        {
            tour.Insert(stop, best);
        }
    }

    // One for each route in which it fits, and only a few of the empty routes.
    private List<int> Places(int stop, bool heedsCost)
    {
        List<int> places = [];
        int empty = 0;
        for (int i = 0, first = _dice.Below(tour.Anchors.Length); i < tour.Anchors.Length; i++)
        {
            (int after, int best, double least) = (tour.Anchors[(first + i) % tour.Anchors.Length], -1, model.Forbidden / 2.0);
            if (model.IsAnchor[tour.Next[after]] && ++empty > MostEmptyRoutes)
            {
                continue;
            }

            do
            {
                long added = tour.Cost(after, stop) + tour.Cost(stop, tour.Next[after]) - tour.Cost(after, tour.Next[after]);
                double key = heedsCost || added > model.Forbidden / 2 ? added : added * _dice.Fraction();
                (best, least) = key < least && tour.Fits(stop, after) ? (after, key) : (best, least);
                after = tour.Next[after];
            }
            while (!model.IsAnchor[after]);

            places.AddRange(best < 0 ? [] : [best]);
        }

        tour.Work += 10 * model.Count;
        return places;
    }
}

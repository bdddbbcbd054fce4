using System.Runtime.InteropServices;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Routes;

/// <summary>
/// Removes strings of customers from neighbouring routes, and inserts them again greedily, with blinks (Christiaens and Vanden
/// Berghe, 2020). On an empty tour, the insertion builds the first routes.
/// </summary>
internal sealed class RuinAndRecreate(RouteModel model, Tour tour, Random random)
{
    private const double MeanRemoved = 10, LongestString = 10;
    private const double SplitShare = 0.5, LongerGapShare = 0.9, BlinkShare = 0.01;

    // A first visit to a far cluster never pays by itself.
    private const double ForcedShare = 0.2;

    // Beyond so many nodes, a customer is tried next to its nearest neighbours first.
    private const int NearPlaces = 30, MostNodesToScan = 3 * NearPlaces;

    private readonly int[] _customers = [.. Enumerable.Range(0, model.Count).Where(node => !model.IsAnchor[node])];
    private readonly List<int> _absent = [];
    private readonly List<int> _ruined = [];
    private readonly List<int> _string = [];
    private readonly double[] _keys = new double[model.Count];
    private Dice _dice = new(random);

    /// <summary>Whether few customers should move at once, since each move may break what the moves do not understand.</summary>
    public bool IsCautious { get; set; }

    public void Build()
    {
        _absent.Clear();
        _absent.AddRange(_customers.Where(node => !tour.IsVisited(node)));
        Recreate(isForced: false);
    }

    public void Move()
    {
        int[] near = model.NeighboursOf(_customers[_dice.Below(_customers.Length)]);
        int routes = Math.Max(1, tour.Anchors.Count(anchor => !model.IsAnchor[tour.Next[anchor]]));
        double removed = IsCautious ? 1 + (_dice.Fraction() * _dice.Fraction() * MeanRemoved) : MeanRemoved;
        double longest = Math.Min(Math.Min(LongestString, removed), Math.Max(1, (double)_customers.Length / routes));
        int strings = (int)(1 + (_dice.Fraction() * ((4 * removed / (1 + longest)) - 1)));
        _absent.Clear();
        _ruined.Clear();
        for (int i = 0; i < near.Length && _ruined.Count < strings && i < MostNodesToScan; i++)
        {
            // One long route may lose several strings.
            if (tour.IsVisited(near[i]) && (routes < strings || !_ruined.Contains(tour.RouteOf[near[i]])))
            {
                _ruined.Add(tour.RouteOf[near[i]]);
                RemoveString(near[i], (int)(1 + (_dice.Fraction() * longest)));
            }
        }

        _ruined.ForEach(tour.Refresh);
        AddSkipped(near);
        Recreate(_dice.Fraction() < ForcedShare);
        tour.Work += 4 * tour.Anchors.Length;
    }

    // Optional customers nearby get a chance, and so do all that must be visited.
    private void AddSkipped(int[] near)
    {
        int reach = tour.Score.Violation > Tour.OwnWeight * _absent.Count(node => tour.Cost(node, node) == model.Forbidden)
            ? near.Length
            : 2 * (_absent.Count + 1);
        for (int i = 0; i < Math.Min(reach, near.Length) && _absent.Count < MostNodesToScan; i++)
        {
            if (!tour.IsVisited(near[i]) && !_absent.Contains(near[i]))
            {
                _absent.Add(near[i]);
            }
        }

        tour.Work += 2 * reach;
    }

    private void RemoveString(int seed, int length)
    {
        int gap = 0;
        if (length > 1 && _dice.Fraction() < SplitShare)
        {
            for (gap = 1; _dice.Fraction() < LongerGapShare; gap++)
            {
            }
        }

        int first = seed;
        for (int back = _dice.Below(length + gap); back > 0 && !model.IsAnchor[tour.Previous[first]]; back--)
        {
            first = tour.Previous[first];
        }

        _string.Clear();
        for (int node = first; _string.Count < length + gap && !model.IsAnchor[node]; node = tour.Next[node])
        {
            _string.Add(node);
        }

        for (int node = tour.Previous[first]; _string.Count < length + gap && !model.IsAnchor[node]; node = tour.Previous[node])
        {
            _string.Insert(0, node);
        }

        gap = Math.Max(0, _string.Count - length);
        _string.RemoveRange(gap == 0 ? 0 : 1 + _dice.Below(length - 1), gap);
        _string.ForEach(tour.Remove);
        _absent.AddRange(_string);
    }

    private void Recreate(bool isForced)
    {
        Sort();
        foreach (int node in _absent)
        {
            long best = isForced ? model.Forbidden : tour.Cost(node, node);
            int place = -1;
            if (model.Count > MostNodesToScan)
            {
                TryNearby(node, ref best, ref place);
            }

            for (int after = 0, end = place < 0 ? model.Count : 0; after < end; after++)
            {
                if (tour.IsVisited(after))
                {
                    Try(node, after, ref best, ref place);
                }
            }

            if (place >= 0)
            {
                tour.Insert(node, place);
            }
        }
    }

    private void TryNearby(int node, ref long best, ref int place)
    {
        foreach (int near in model.NeighboursOf(node).AsSpan(0, Math.Min(NearPlaces, _customers.Length)))
        {
            if (tour.IsVisited(near))
            {
                Try(node, near, ref best, ref place);
                Try(node, tour.Previous[near], ref best, ref place);
            }
        }

        // If no neighbour has room, a new route must not win by default.
        for (int i = 0; i < tour.Anchors.Length && place >= 0; i++)
        {
            Try(node, tour.Anchors[i], ref best, ref place);
            Try(node, tour.Previous[tour.Anchors[i]], ref best, ref place);
        }
    }

    private void Try(int node, int after, ref long best, ref int place)
    {
        int before = tour.Next[after];
        long added = tour.Cost(after, node) + tour.Cost(node, before) - tour.Cost(after, before);
        tour.Work += 7;
        if (added < best && tour.Fits(node, after) && _dice.Fraction() >= (IsCautious ? 10 * BlinkShare : BlinkShare))
        {
            (best, place) = (added, after);
        }
    }

    // At random, or the hardest first: by the room that a dimension leaves, or by the distance from a depot.
    private void Sort()
    {
        const int AtRandom = 4, ByRoom = 8, Farthest = 10, Rules = 11;
        int rule = _dice.Below(Rules), depot = tour.Anchors[0];
        Dimension? dimension = model.Dimensions.Length > 0 ? model.Dimensions[_dice.Below(model.Dimensions.Length)] : null;
        Span<int> nodes = CollectionsMarshal.AsSpan(_absent);
        for (int i = 0; i < nodes.Length; i++)
        {
            _keys[i] = _dice.Fraction() + (rule < AtRandom ? 0
                : rule < ByRoom ? dimension?.Latest[nodes[i]] - dimension?.Earliest[nodes[i]] ?? 0
                : (rule < Farthest ? -1 : 1) * tour.Cost(depot, nodes[i]));
        }

        _keys.AsSpan(0, nodes.Length).Sort(nodes);
        tour.Work += 40 * nodes.Length;
    }
}

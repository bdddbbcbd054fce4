using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Routes;

/// <summary>
/// The classic moves that give a customer one of its neighbours as a successor: 2-opt, the exchange of two tails, or-opt with
/// relocation, and the exchange of two customers. Each is priced by the arcs at its ends, and only made if that price is low enough.
/// </summary>
internal sealed class ArcMoves(RouteModel model, Tour tour, Random random)
{
    private const int NearestTried = 10, LongestMoved = 3;

    private readonly int[] _customers = [.. Enumerable.Range(0, model.Count).Where(node => !model.IsAnchor[node])];
    private Dice _dice = new(random);

    /// <summary>Returns true if it has made a move, to be committed or taken back.</summary>
    /// <param name="tolerance">By how much the arcs' costs may rise.</param>
    public bool TryMove(double tolerance)
    {
        int a = _customers[_dice.Below(_customers.Length)];
        int b = model.NeighboursOf(a)[_dice.Below(Math.Min(NearestTried + 1, _customers.Length))];
        tour.Work += 40;
        if (a == b || !tour.IsVisited(a) || !tour.IsVisited(b) || tour.Next[a] == b)
        {
            return false;
        }

        (int one, int other) = (tour.RouteOf[a], tour.RouteOf[b]);
        bool isMade = _dice.Below(4) switch
        {
            0 => TryShift(a, b, tolerance),
            1 => TrySwap(tour.Next[a], b, tolerance),
            _ => one == other ? TryReverse(a, b, tolerance) : TryCross(a, b, tolerance),
        };
        if (isMade)
        {
            tour.Refresh(one);
            tour.Refresh(other);
        }

        return isMade;
    }

    // A string that begins with b goes behind a.
    private bool TryShift(int a, int b, double tolerance)
    {
        int last = b;
        for (int more = _dice.Below(LongestMoved); more > 0 && !model.IsAnchor[tour.Next[last]] && tour.Next[last] != a; more--)
        {
            last = tour.Next[last];
        }

        (int before, int after, int behind) = (tour.Previous[b], tour.Next[last], tour.Next[a]);
        if (Change(before, after) + Change(a, b) + Change(last, behind) > tolerance)
        {
            return false;
        }

        tour.Link(before, after);
        tour.Link(a, b);
        tour.Link(last, behind);
        return true;
    }

    private bool TrySwap(int a, int b, double tolerance)
    {
        (int beforeA, int afterA, int beforeB, int afterB) = (tour.Previous[a], tour.Next[a], tour.Previous[b], tour.Next[b]);
        if (model.IsAnchor[a] || afterA == b || afterB == a
            || Change(beforeA, b) + Change(b, afterA) + Change(beforeB, a) + Change(a, afterB) > tolerance)
        {
            return false;
        }

        tour.Link(beforeA, b);
        tour.Link(b, afterA);
        tour.Link(beforeB, a);
        tour.Link(a, afterB);
        return true;
    }

    private bool TryReverse(int a, int b, double tolerance)
    {
        if (_dice.Below(2) == 0)
        {
            (a, b) = (tour.Previous[a], tour.Previous[b]);
        }

        if (tour.Cost(a, b) + tour.Cost(tour.Next[a], tour.Next[b]) - tour.Cost(a, tour.Next[a]) - tour.Cost(b, tour.Next[b]) > tolerance)
        {
            return false;
        }

        (a, b) = Precedes(a, b) ? (a, b) : (b, a);
        (int first, int end) = (tour.Next[a], tour.Next[b]);
        for (int node = first, behind = end; node != end;)
        {
            int next = tour.Next[node];
            tour.Link(node, behind);
            (behind, node) = (node, next);
        }

        tour.Link(a, b);
        return true;
    }

    // The tail from b on goes behind a, and a's tail takes its place. Each route still ends at its own anchor.
    private bool TryCross(int a, int b, double tolerance)
    {
        (int tail, int before) = (tour.Next[a], tour.Previous[b]);
        if (model.IsAnchor[tail] || Change(a, b) + Change(before, tail) > tolerance)
        {
            return false;
        }

        (int lastOfA, int lastOfB) = (LastFrom(tail), LastFrom(b));
        (int endOfA, int endOfB) = (tour.Next[lastOfA], tour.Next[lastOfB]);
        tour.Link(a, b);
        tour.Link(lastOfB, endOfA);
        tour.Link(before, tail);
        tour.Link(lastOfA, endOfB);
        return true;
    }

    private long Change(int from, int to) => tour.Cost(from, to) - tour.Cost(from, tour.Next[from]);

    private bool Precedes(int a, int b)
    {
        int node = tour.Next[a];
        for (; node != b && !model.IsAnchor[node]; node = tour.Next[node])
        {
            tour.Work += 3;
        }

        return !model.IsAnchor[node];
    }

    private int LastFrom(int node)
    {
        for (; !model.IsAnchor[tour.Next[node]]; node = tour.Next[node])
        {
            tour.Work += 3;
        }

        return node;
    }
}

using static System.FormattableString;

namespace Alix;

/// <summary>Arcs with literals, as successor variables. The nodes are those that an arc names, numbered anew from 0.</summary>
internal sealed class ArcGraph
{
    private const int Depot = 0;

    private readonly int[] _nodes;
    private readonly ILookup<int, (int To, BoolExpr Literal)> _arcsFrom;

    /// <summary>Reads the arcs. If there is a depot, it becomes the last node.</summary>
    public ArcGraph(IEnumerable<(int From, int To, BoolExpr Literal)> arcs, bool hasDepot, string subject)
    {
        (int From, int To, BoolExpr Literal)[] all = [.. arcs];
        foreach ((int from, int to, _) in all)
        {
            if (from < 0 || to < 0)
            {
                throw new InputException(Invariant($"{subject} has an arc from {from} to {to}, but nodes are numbered from 0"));
            }

            if (hasDepot && from == Depot && to == Depot)
            {
                throw new InputException($"{subject} has an arc from the depot, node 0, to itself");
            }
        }

        _nodes = [.. all.SelectMany(arc => (int[])[arc.From, arc.To]).Where(node => !hasDepot || node != Depot).Distinct().Order()];
        _arcsFrom = all.ToLookup(arc => NumberOf(arc.From), arc => (NumberOf(arc.To), arc.Literal));

        int NumberOf(int node) => hasDepot && node == Depot ? _nodes.Length : Array.BinarySearch(_nodes, node);
    }

    private int Stops => _nodes.Length;

    /// <summary>Adds that the true arcs form one circuit.</summary>
    public void AddCircuit(StatementBuilder s)
    {
        IntVar[] next = [.. Enumerable.Range(0, Stops).Select(node => NewSuccessor(s, HeadsOf(node)))];
        for (int node = 0; node < Stops; node++)
        {
            Link(s, node, to => next[node] == to);
        }

        s.Add(next.Where((x, node) => x.Domain.Contains(node)).Any() ? "subcircuit" : "circuit", s.Views(next), 0);
    }

    /// <summary>Adds that the true arcs form tours from the depot.</summary>
    public void AddTours(StatementBuilder s, int mostTours)
    {
        IntSet firsts = HeadsOf(Stops);
        int copies = (int)Math.Clamp(firsts.Count, 1, mostTours);
        IntSet home = IntSet.Range(Stops, Stops + copies - 1);
        IntVar[] next = [.. Enumerable.Range(0, Stops + copies).Select(node => NewSuccessor(s,
            node >= Stops ? firsts.Union(GiantTour.CopiesAfter(node, Stops, copies))
            : HeadsOf(node).Contains(Stops) ? HeadsOf(node).Union(home)
            : HeadsOf(node)))];
        for (int node = 0; node < Stops; node++)
        {
            Link(s, node, to => to < Stops ? next[node] == to : next[node] >= Stops);
        }

        Link(s, Stops, to => next[Stops..].Sum(first => first == to));
        if (copies < firsts.Count)
        {
            // The copies are alike, so the search would otherwise try each way of giving them too many tours.
            s.Require(_arcsFrom[Stops].Sum(arc => arc.Literal) <= copies);
        }

        GiantTour.Add(s, next, Stops);
    }

    private static IntVar NewSuccessor(StatementBuilder s, IntSet heads)
    {
        s.Require(!heads.IsEmpty);
        return s.Model.Declare(new VariableInfo(heads.IsEmpty ? IntSet.Of(0) : heads, IsAuxiliary: true));
    }

    private IntSet HeadsOf(int node) => IntSet.Of([.. _arcsFrom[node].Select(arc => (long)arc.To)]);

    /// <summary>Ties the literals of a node's arcs to whether each head is taken. Of parallel arcs, one is then true.</summary>
    private void Link(StatementBuilder s, int node, Func<int, IntExpr> isTaken)
    {
        foreach (IGrouping<int, BoolExpr> parallel in _arcsFrom[node].GroupBy(arc => arc.To, arc => arc.Literal))
        {
            IntExpr taken = isTaken(parallel.Key);
            s.Require(taken is BoolExpr follows && parallel.Count() == 1 ? parallel.First().Iff(follows) : parallel.Sum() == taken);
        }
    }
}

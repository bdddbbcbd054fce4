using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Routes;

/// <summary>
/// Routes as linked lists, with the slack of each dimension at each node, so that an insertion is judged in constant time
/// (Savelsbergh, 1992). Changes can be taken back until they are committed.
/// </summary>
internal sealed class Tour : IPlan
{
    /// <summary>What the moves understand is never traded for a side constraint: they could not find their way back.</summary>
    public const double OwnWeight = 1L << 34;

    private readonly RouteModel _model;
    private readonly long[] _costs;
    private readonly Dimension[] _dimensions;
    private readonly int _count;
    private readonly long[] _departures;
    private readonly long[] _deadlines;
    private readonly bool[] _isLate;
    private readonly bool[] _isTouched;
    private readonly List<int> _touched = [];
    private readonly List<(int Node, int Next)> _journal = [];
    private readonly bool _isOneRoute;
    private int _lateRoutes;

    /// <summary>Creates it from each node's successor.</summary>
    public Tour(RouteModel model, int[] next)
    {
        (_model, _costs, _dimensions, _count) = (model, model.Costs, model.Dimensions, model.Count);
        (Next, Previous, RouteOf) = (new int[_count], new int[_count], new int[_count]);
        (_departures, _deadlines) = (new long[_count * _dimensions.Length], new long[_count * _dimensions.Length]);
        (_isLate, _isTouched) = (new bool[_count], new bool[_count]);
        Anchors = [.. Enumerable.Range(0, _count).Where(node => model.IsAnchor[node])];
        _isOneRoute = Anchors.Length == 1 && _dimensions.Length == 0;
        Load(next);
    }

    public int[] Next { get; }

    public int[] Previous { get; }

    /// <summary>For a node that is visited, the anchor that its route starts from.</summary>
    public int[] RouteOf { get; }

    public int[] Anchors { get; }

    /// <summary>The sum of the arcs' costs, with the forbidden ones.</summary>
    public long Length { get; private set; }

    public long Work { get; set; }

    public Score Score
    {
        get
        {
            long forbidden = (Length + (_model.Forbidden / 2)) / _model.Forbidden;
            return new Score(
                OwnWeight * (forbidden + ((double)_lateRoutes * _count)),
                    Length - (forbidden * _model.Forbidden) + (_model.CostOffset ?? 0));
        }
    }

    public bool IsVisited(int node) => Next[node] != node || _model.IsAnchor[node];

    public long Cost(int from, int to) => _costs[(from * _count) + to];

    public void Load(int[] next)
    {
        next.CopyTo(Next, 0);
        Length = 0;
        for (int node = 0; node < _count; node++)
        {
            Previous[next[node]] = node;
            RouteOf[node] = Anchors[0];
            Length += Cost(node, next[node]);
        }

        Array.ForEach(Anchors, Refresh);
        Commit();
    }

    public void Assign(IAssignee assignee)
    {
        for (int node = 0; node < _count; node++)
        {
            assignee.Set(_model.Successors[node], Next[node]);
            assignee.Set(node < _model.Predecessors.Length ? _model.Predecessors[node] : default, Previous[node]);
        }

        for (int d = 0; d < _dimensions.Length; d++)
        {
            SuggestValues(assignee, d);
        }
    }

    /// <summary>Gives a node another successor. When the links form routes again, <see cref="Refresh"/> each that has changed.</summary>
    public void Link(int from, int to)
    {
        _journal.Add((from, Next[from]));
        Relink(from, to);
    }

    /// <summary>Whether a node that is not visited keeps all windows if it comes after another.</summary>
    public bool Fits(int node, int after)
    {
        int before = Next[after];
        for (int d = 0; d < _dimensions.Length; d++)
        {
            Dimension dimension = _dimensions[d];
            long arrival = Math.Max(dimension.Earliest[node],
                _departures[(d * _count) + after] + dimension.Transits[(after * _count) + node]);
            long onward = (dimension.Resets[node] ? 0 : arrival) + dimension.Transits[(node * _count) + before];
            if (arrival > dimension.Latest[node] || onward > _deadlines[(d * _count) + before])
            {
                return false;
            }
        }

        return true;
    }

    public void Insert(int node, int after)
    {
        Link(node, Next[after]);
        Link(after, node);
        Refresh(RouteOf[after]);
    }

    /// <summary>Takes a node out, and leaves its route to be refreshed.</summary>
    public void Remove(int node)
    {
        Link(Previous[node], Next[node]);
        Link(node, node);
    }

    /// <summary>Works out the members and the slack of the route that starts from an anchor.</summary>
    public void Refresh(int anchor)
    {
        if (_isOneRoute)
        {
            return;
        }

        int last = RouteOf[anchor] = anchor;
        for (int node = Next[anchor]; !_model.IsAnchor[node]; node = Next[node])
        {
            RouteOf[last = node] = anchor;
            Work += 3 + (8 * _dimensions.Length);
        }

        bool isLate = false;
        for (int d = 0; d < _dimensions.Length; d++)
        {
            isLate |= !Time(_dimensions[d], _departures.AsSpan(d * _count, _count), _deadlines.AsSpan(d * _count, _count), anchor, last);
        }

        _lateRoutes += (isLate ? 1 : 0) - (_isLate[anchor] ? 1 : 0);
        _isLate[anchor] = isLate;
        if (!_isTouched[anchor])
        {
            _isTouched[anchor] = true;
            _touched.Add(anchor);
        }
    }

    public void Commit()
    {
        _touched.ForEach(anchor => _isTouched[anchor] = false);
        _touched.Clear();
        _journal.Clear();
    }

    public void Undo()
    {
        for (int i = _journal.Count - 1; i >= 0; i--)
        {
            Relink(_journal[i].Node, _journal[i].Next);
        }

        foreach ((int node, _) in _journal)
        {
            Previous[Next[node]] = node;
        }

        for (int i = 0; i < _touched.Count; i++)
        {
            Refresh(_touched[i]);
        }

        Commit();
    }

    private void SuggestValues(IAssignee assignee, int d)
    {
        (Dimension dimension, long least) = (_dimensions[d], Dimension.Unlinked);
        for (int i = 0; i < dimension.Gauges.Count; i++)
        {
            (int variable, IntSet domain, int sign, int node, long? stay) = dimension.Gauges[i];
            long reached = IsVisited(node)
                ? _departures[(d * _count) + Previous[node]] + dimension.Transits[(Previous[node] * _count) + node]
                : Dimension.Unlinked;
            reached = dimension.IsTiedToEnd && IsVisited(node) ? _deadlines[(d * _count) + node] : reached;
            least = Math.Max(least, Math.Max(reached, dimension.Earliest[node]) + stay ?? least);
            if (i + 1 == dimension.Gauges.Count || dimension.Gauges[i + 1].Variable != variable)
            {
                assignee.Suggest(variable, sign > 0 ? DomainSets.AtLeast(domain, least) : DomainSets.AtMost(domain, -least));
                least = Dimension.Unlinked;
            }
        }
    }

    private void Relink(int from, int to)
    {
        Length += Cost(from, to) - Cost(from, Next[from]);
        (Next[from], Previous[to]) = (to, from);
        Work += 10;
    }

    private bool Time(Dimension dimension, Span<long> departures, Span<long> deadlines, int anchor, int last)
    {
        (long[] transits, long[] earliest, long[] latest, bool[] resets) = dimension;
        int end = Next[last];
        bool isInTime = true;
        long clock = 0;
        for (int from = anchor; from != last; from = Next[from])
        {
            int to = Next[from];
            clock = Math.Max(earliest[to], clock + transits[(from * _count) + to]);
            isInTime &= clock <= latest[to];
            departures[to] = clock = resets[to] ? 0 : Math.Min(clock, latest[to]);
        }

        long deadline = deadlines[end] = latest[end];
        for (int from = last, to = end; from != anchor; to = from, from = Previous[from])
        {
            deadlines[from] = deadline = resets[from] ? latest[from] : Math.Min(latest[from], deadline - transits[(from * _count) + to]);
        }

        return isInTime && clock + transits[(last * _count) + end] <= latest[end];
    }
}

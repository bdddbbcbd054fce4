using System.Runtime.InteropServices;
using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Routes.Reading;

/// <summary>
/// Sorts the rules of the arcs into dimensions: variables that meet in a rule are of one dimension.
/// </summary>
internal sealed class DimensionReader
{
    // Each has a table of all arcs.
    private const int MostDimensions = 8;

    private const int LongestStay = 4;

    // Equations give about as many rules one way as the other.
    private const double MostImbalance = 0.25;

    private readonly Formulation _model;
    private readonly int _count;
    private readonly bool[] _allowed;
    private readonly Ownership _owners;
    private readonly int[] _parents;
    private readonly List<Draft> _drafts = [];
    private RowBuilder? _builder;

    public DimensionReader(Formulation model, int count, bool[] allowed, List<ArcRule> rules)
    {
        (_model, _count, _allowed) = (model, count, allowed);
        _owners = new Ownership(model, rules);
        _parents = [.. Enumerable.Range(0, model.VariableCount)];
        Span<ArcRule> all = CollectionsMarshal.AsSpan(rules);
        foreach (ref ArcRule rule in all)
        {
            rule = _owners.WithoutStrangers(rule);
            if (rule.Plus != 0 && rule.Minus != 0)
            {
                _parents[Root(rule.Plus)] = Root(rule.Minus);
            }
        }

        model.HeedClock();
        Draft?[] drafts = Orient(all);
        Span<bool> rounds = [true, false];
        foreach (bool isBinary in rounds)
        {
            model.HeedClock();
            foreach (ArcRule rule in all)
            {
                if ((rule.Plus != 0 && rule.Minus != 0) == isBinary && drafts[Root(Math.Max(rule.Plus, rule.Minus))] is { } draft)
                {
                    Enter(draft, rule);
                }
            }
        }

        Dimensions = [.. _drafts.Select(Finish)];
    }

    public Dimension[] Dimensions { get; }

    /// <summary>The nodes that nothing is carried through. There is at least one.</summary>
    public bool[] FindAnchors()
    {
        bool InterruptsAll(int node) => _drafts.Count > 0 && _drafts.TrueForAll(draft => Interrupts(draft, node));

        bool[] anchors = [.. Enumerable.Range(0, _count).Select(InterruptsAll)];
        bool isEvident = anchors.Contains(true);
        for (int node = 0; node < _count && _drafts.Count > 0; node++)
        {
            // The ends of a route that have nodes of their own.
            bool isFirst = _drafts.TrueForAll(draft => draft.In[node] == 0), isLast = _drafts.TrueForAll(draft => draft.Out[node] == 0);
            anchors[node] |= (isLast && (!isEvident || Successors(node).Count() == 1))
                || (isFirst && (!isEvident || Predecessors(node).Any(from => Successors(from).Count() == 1)));
        }

        if (!anchors.Contains(true))
        {
            anchors[Math.Max(0, Enumerable.Range(0, _count).FirstOrDefault(node => !_allowed[(node * _count) + node], -1))] = true;
        }

        foreach (Dimension dimension in Dimensions)
        {
            foreach (int node in Enumerable.Range(0, _count).Where(node => anchors[node] && !dimension.Resets[node]))
            {
                Reset(dimension, node);
            }
        }

        return anchors;
    }

    private IEnumerable<int> Successors(int node) => Enumerable.Range(0, _count).Where(to => to != node && _allowed[(node * _count) + to]);

    private IEnumerable<int> Predecessors(int node) =>
        Enumerable.Range(0, _count).Where(from => from != node && _allowed[(from * _count) + node]);

    // A customer that can only come first or last in a route lacks rules too, but only on its arcs to the depot.
    private bool Interrupts(Draft draft, int node)
    {
        bool IsThrough(int other) => draft.In[other] != 0 && draft.Out[other] != 0;

        return (draft.In[node], draft.Out[node]) switch
        {
            (0, 0) => true,
            (0, _) => Predecessors(node).Any(IsThrough),
            (_, 0) => Successors(node).Any(IsThrough),
            _ => StayOf(draft, node) is null,
        };
    }

    private int Root(int variable)
    {
        while (_parents[variable] != variable)
        {
            variable = _parents[variable] = _parents[_parents[variable]];
        }

        return variable;
    }

    // What falls along a route is a dimension when negated. An equation has rules both ways, and then the steps decide.
    private Draft?[] Orient(ReadOnlySpan<ArcRule> rules)
    {
        var votes = new (int Rules, int Forward, double Growth)[_model.VariableCount];
        foreach (ArcRule rule in rules)
        {
            int sign = (_owners.Owns(rule.From, rule.Plus) && _owners.Owns(rule.To, rule.Minus) ? 1 : 0)
                - (_owners.Owns(rule.From, rule.Minus) && _owners.Owns(rule.To, rule.Plus) ? 1 : 0);
            if (sign != 0)
            {
                ref (int Rules, int Forward, double Growth) vote = ref votes[Root(rule.Plus)];
                vote = (vote.Rules + 1, vote.Forward + sign, vote.Growth - (sign * (double)rule.Bound));
            }
        }

        var drafts = new Draft?[_model.VariableCount];
        foreach (int root in Enumerable.Range(0, votes.Length).Where(v => votes[v].Rules > 1)
            .OrderByDescending(v => votes[v].Rules).Take(MostDimensions))
        {
            bool isExact = Math.Abs(votes[root].Forward) <= MostImbalance * votes[root].Rules;
            bool isForward = isExact ? votes[root].Growth >= 0 : votes[root].Forward > 0;
            _drafts.Add(drafts[root] = new Draft(isForward ? 1 : -1, isExact, new int[_count], new int[_count], new long[_count * _count]));
            Array.Fill(_drafts[^1].Transits, Dimension.Unlinked);
        }

        return drafts;
    }

    // A node without a variable counts as one whose variable is 0.
    private void Enter(Draft draft, ArcRule rule)
    {
        (int tail, int head) = draft.Sign > 0 ? (rule.Plus, rule.Minus) : (rule.Minus, rule.Plus);
        if (Fits(draft.Out, rule.From, tail) && Fits(draft.In, rule.To, head))
        {
            (draft.Out[rule.From], draft.In[rule.To]) = (tail, head);
            ref long transit = ref draft.Transits[(rule.From * _count) + rule.To];
            transit = Math.Max(transit, -rule.Bound);
        }
    }

    private bool Fits(int[] variables, int node, int variable) =>
        variables[node] == variable || (variables[node] == 0 && _owners.Owns(node, variable));

    // The least that the dimension grows between arriving and leaving; null if the one does not bear on the other.
    private long? StayOf(Draft draft, int node)
    {
        (int arrival, int departure) = (draft.In[node], draft.Out[node]);
        if (arrival == 0 || departure == 0 || arrival == departure)
        {
            return arrival == departure ? 0 : null;
        }

        long? stay = null;
        RowBuilder builder = _builder ??= new RowBuilder(_model);
        IEnumerable<int> small = _model.UsesOf(departure).ToArray().Where(c => _model.Scopes[c].Length <= LongestStay);
        foreach (Row row in small.SelectMany(c => _model.InequalitiesAt(c, builder)))
        {
            if (row is { Parts.Length: 2, Condition.IsAlwaysTrue: true } && row.IndexOf(arrival) is >= 0 and int place
                && row.Parts[place].Weight == draft.Sign && row.Parts[1 - place] is var other
                    && other.Variable == departure && other.Weight == -draft.Sign)
            {
                stay = Math.Max(stay ?? long.MinValue, -row.Bound);
            }
        }

        return stay;
    }

    private Dimension Finish(Draft draft)
    {
        bool HasFixedStart(int from) =>
            draft.Out[from] == 0 && draft.Transits.AsSpan(from * _count, _count).ContainsAnyExcept(Dimension.Unlinked);
        bool HasFixedEnd(int to) =>
            draft.In[to] == 0 && Enumerable.Range(0, _count).Any(from => draft.Transits[(from * _count) + to] != Dimension.Unlinked);

        var dimension = new Dimension(draft.Transits, new long[_count], new long[_count], new bool[_count])
        {
            IsTiedToEnd = draft.IsExact && !Enumerable.Range(0, _count).Any(HasFixedStart) && Enumerable.Range(0, _count).Any(HasFixedEnd),
        };
        for (int node = 0; node < _count; node++)
        {
            IntView arrival = IntView.Of(draft.In[node]) * draft.Sign, departure = IntView.Of(draft.Out[node]) * draft.Sign;
            (dimension.Earliest[node], dimension.Latest[node]) = (_model.Min(arrival), _model.Max(arrival));
            long? staying = StayOf(draft, node);
            dimension.Gauges.Add(new Gauge(draft.In[node], _model.Domains[draft.In[node]], draft.Sign, node, 0));
            dimension.Gauges.Add(new Gauge(draft.Out[node], _model.Domains[draft.Out[node]], draft.Sign, node, staying));
            if (staying is { } stay)
            {
                dimension.Earliest[node] = Math.Max(_model.Min(arrival), _model.Min(departure) - stay);
                dimension.Latest[node] = Math.Min(_model.Max(arrival), _model.Max(departure) - stay);
                Delay(dimension, node, stay);
            }
            else
            {
                dimension.Resets[node] = true;
                Delay(dimension, node, _model.Min(departure));
            }
        }

        Gauge[] gauges = [.. dimension.Gauges.Where(gauge => gauge.Variable != 0).Distinct().OrderBy(gauge => gauge.Variable)];
        dimension.Gauges.Clear();
        dimension.Gauges.AddRange(gauges);
        return dimension;
    }

    private void Reset(Dimension dimension, int node)
    {
        dimension.Resets[node] = true;
        Delay(dimension, node, dimension.Earliest[node]);
    }

    private void Delay(Dimension dimension, int node, long delay)
    {
        foreach (ref long transit in dimension.Transits.AsSpan(node * _count, _count))
        {
            transit += transit == Dimension.Unlinked ? 0 : delay;
        }
    }

    /// <param name="Sign">The factor that makes it grow.</param>
    /// <param name="IsExact">Whether its rules are equations.</param>
    /// <param name="In">Each node's variable on arrival, or 0.</param>
    /// <param name="Out">Its variable on leaving, or 0.</param>
    /// <param name="Transits">The steps from the one to the other.</param>
    private sealed record Draft(int Sign, bool IsExact, int[] In, int[] Out, long[] Transits);
}

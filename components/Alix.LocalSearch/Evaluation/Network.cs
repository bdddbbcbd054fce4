using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Evaluation;

/// <summary>
/// Some constraints of a model under values for its inputs. A change of an input reaches only the definitions and the checks that
/// depend on it, as with the invariants of Michel and Van Hentenryck (2000).
/// </summary>
internal sealed class Network : IAssignee
{
    private const int WorkOfUse = 6, WorkOfDefinition = 30, LongestTrace = 100;

    private readonly Formulation _model;
    private readonly Node?[] _nodes;
    private readonly Node[] _byRank;
    private readonly ulong[] _staleRanks;
    private readonly List<Member> _dirty = [];
    private readonly List<Member> _members = [];
    private int _firstStaleWord;

    /// <summary>Creates it, with the definitions that the constraints and the cost need.</summary>
    public Network(Formulation model, DefinitionOrder order, IEnumerable<int> constraints)
    {
        _model = model;
        Values = Array.ConvertAll(model.Domains, domain => domain.Min);
        _nodes = new Node?[model.VariableCount];
        Dictionary<int, Member> members = [];
        Stack<int> open = new(constraints);
        List<Node> defined = [];
        Reach(model.Goal.Cost?.Variable ?? 0);
        while (open.TryPop(out int c))
        {
            if (!members.ContainsKey(c))
            {
                _members.Add(members[c] = new Member(c, Check.Of(model, c, Values)) { IsDirty = true });
                for (int slot = 0; slot < model.Scopes[c].Length; slot++)
                {
                    Reach(model.Scopes[c][slot]).Uses.Add((members[c], slot));
                }
            }
        }

        _byRank = [.. defined.OrderBy(node => node.Definition!.Rank)];
        _staleRanks = new ulong[(_byRank.Length + 63) / 64];
        for (int rank = 0; rank < _byRank.Length; rank++)
        {
            Node node = _byRank[rank];
            node.Sources = Array.ConvertAll(node.Definition!.Constraints, c =>
                (members[c], Array.IndexOf(model.Scopes[c], node.Definition.Variable)));
            Array.ForEach(node.Sources, source => source.Member.DefinedRank = rank);
            MarkStale(rank);
        }

        _dirty.AddRange(_members);
        Settle();

        Node Reach(int variable)
        {
            if (_nodes[variable] is { } known)
            {
                return known;
            }

            Node node = _nodes[variable] = new Node(order.Definitions[variable]);
            if (node.Definition is { } definition)
            {
                defined.Add(node);
                Array.ForEach(definition.Constraints, open.Push);
            }

            return node;
        }
    }

    /// <summary>The values, by variable. Only <see cref="Set"/> may change them.</summary>
    public long[] Values { get; }

    public long Cost => _model.Goal.Cost?.At(Values) ?? 0;

    /// <summary>The sum of the violations, each times its weight.</summary>
    public double Violation { get; private set; }

    public List<Member> Violated { get; } = [];

    public IReadOnlyList<Member> Members => _members;

    /// <summary>The work since it was last taken.</summary>
    private long Work { get; set; }

    public long TakeWork()
    {
        long work = Work;
        Work = 0;
        return work;
    }

    public bool IsInput(int variable) => _nodes[variable] is { Definition: null, Uses.Count: > 0 };

    /// <summary>
    /// A random input that bears on a constraint, or on the cost, with the last constraint on the way to it. It may find none.
    /// </summary>
    public (int Variable, Member? Via, int Slot) Trace(Member? member, ref Dice dice)
    {
        int slot = member is null || member.Check.Scope.Length == 0 ? -1 : member.Check.AnySlot(ref dice);
        int variable = slot >= 0 ? member!.Check.Scope[slot] : member is null ? _model.Goal.Cost?.Variable ?? 0 : 0;
        for (int steps = 0; _nodes[variable]?.Sources is [_, ..] sources; steps++)
        {
            member = sources[dice.Below(sources.Length)].Member;
            int[] scope = member.Check.Scope;
            if (scope.Length == 1 || steps > LongestTrace)
            {
                return default;
            }

            slot = member.Check.AnySlot(ref dice);
            variable = scope[slot];
        }

        return IsInput(variable) ? (variable, member, slot) : default;
    }

    /// <summary>Changes an input. What follows from it is out of date until <see cref="Settle"/>.</summary>
    public void Set(int variable, long value)
    {
        long old = Values[variable];
        if (old == value || _nodes[variable] is not { } node)
        {
            return;
        }

        Values[variable] = value;
        Work += WorkOfUse * node.Uses.Count;
        foreach ((Member member, int slot) in node.Uses)
        {
            member.Check.Moved(slot, old, value);
            if (!member.IsDirty)
            {
                member.IsDirty = true;
                _dirty.Add(member);
                MarkStale(member.DefinedRank);
            }
        }
    }

    public void Settle()
    {
        for (; _firstStaleWord < _staleRanks.Length; _firstStaleWord++)
        {
            ref ulong word = ref _staleRanks[_firstStaleWord];
            while (word != 0)
            {
                int bit = System.Numerics.BitOperations.TrailingZeroCount(word);
                Recompute(_byRank[(_firstStaleWord * 64) + bit]);
                word &= ~(1UL << bit);
            }
        }

        foreach (Member member in _dirty)
        {
            member.IsDirty = false;
            Work += member.Check.Work;
            Record(member, member.Check.Violation());
        }

        _dirty.Clear();
    }

    public void Reweigh(Member member, double weight)
    {
        Violation += (weight - member.Weight) * member.Violation;
        member.Weight = weight;
    }

    private void MarkStale(int rank)
    {
        if (rank >= 0)
        {
            _staleRanks[rank >> 6] |= 1UL << rank;
            _firstStaleWord = Math.Min(_firstStaleWord, rank >> 6);
        }
    }

    private void Recompute(Node node)
    {
        Definition definition = node.Definition!;
        IntSet domain = _model.Domains[definition.Variable];
        var interval = new Interval(domain.Min, domain.Max);
        Work += WorkOfDefinition;
        foreach ((Member member, int slot) in node.Sources)
        {
            member.Check.Narrow(slot, ref interval);
            Work += member.Check.Work;
        }

        long value = definition.PrefersHigh ? DomainSets.AtMost(domain, interval.Max) : DomainSets.AtLeast(domain, interval.Min);
        Set(definition.Variable, value);
    }

    private void Record(Member member, long violation)
    {
        if (violation > 0 && member.Violation == 0)
        {
            member.Place = Violated.Count;
            Violated.Add(member);
        }
        else if (violation == 0 && member.Violation > 0)
        {
            Violated[member.Place] = Violated[^1];
            Violated[member.Place].Place = member.Place;
            Violated.RemoveAt(Violated.Count - 1);
        }

        // Rounding must not leave a remainder where nothing is violated.
        Violation = Violated.Count == 0 ? 0 : Violation + (member.Weight * (violation - member.Violation));
        member.Violation = violation;
    }

    /// <summary>A constraint of the network.</summary>
    internal sealed class Member(int constraint, Check check)
    {
        public int Constraint => constraint;

        public Check Check => check;

        public long Violation { get; set; }

        public double Weight { get; set; } = 1;

        public bool IsDirty { get; set; }

        public int DefinedRank { get; set; } = -1;

        public int Place { get; set; }
    }

    private sealed class Node(Definition? definition)
    {
        public Definition? Definition => definition;

        public List<(Member Member, int Slot)> Uses { get; } = [];

        public (Member Member, int Slot)[] Sources { get; set; } = [];
    }
}

using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Jumping;

/// <summary>
/// Lowers the weighted violation of all constraints by making a variable jump to the value that one of them asks for, and raises
/// the weights of those that stay violated (Luteberget and Sartor, 2023; for any constraint, Davies, Didier and Perron, 2024). The
/// cost is one more constraint: it must beat the best.
/// </summary>
internal sealed class FeasibilityJump
{
    private const int VariablesTried = 12, ValuesTried = 4, ShortestTenure = 2, TenureSpread = 8, WorkOfStep = 500;
    private const double SwapShare = 0.4, WalkShare = 0.02;

    private readonly Formulation _model;
    private readonly Network _network;
    private readonly int[] _inputs;
    private readonly long[] _tabuUntil;
    private readonly double[] _units;
    private Dice _dice;
    private long _now;
    private long _mostCost = long.MaxValue;
    private double _costWeight;
    private double _costUnit = 1;
    private Move _best;

    public FeasibilityJump(Formulation model, Random random)
    {
        (_model, _dice) = (model, new Dice(random));
        IEnumerable<int> searched = model.Goal.SearchVariables(model.Workspace.Store).Select(x => x.Variable)
            .Where(variable => model.UsesOf(variable).Length > 0);
        var order = new DefinitionOrder(model, [], [.. searched.OrderBy(variable => model.Domains[variable].Count)]);
        _network = new Network(model, order, Enumerable.Range(0, model.Constraints.Length));
        (_inputs, _tabuUntil) = ([.. order.Inputs], new long[model.VariableCount]);

        // A row counts in units of its largest weight, so that its scale does not matter.
        _units = Array.ConvertAll(model.Rows, row =>
            1.0 / Math.Max(1, row?.Parts.Select(part => Math.Abs(part.Weight)).DefaultIfEmpty().Max() ?? 1));
        foreach (Network.Member member in _network.Members)
        {
            _network.Reweigh(member, _units[member.Constraint]);
        }

        Array.ForEach(_inputs, input => _network.Set(input, DomainSets.AtLeast(model.Domains[input], 0)));
        _network.Settle();
        model.Workspace.Budget.Charge(8L * Budget.WorkOfPart * model.Size);
    }

    private double Penalty =>
        _network.Violation + (_network.Cost > _mostCost ? _costWeight * ((double)_network.Cost - _mostCost) / _costUnit : 0);

    /// <summary>Goes on from a solution, unless it is its own.</summary>
    public void Adopt(Valuation solution)
    {
        if (_model.Goal.Cost is { } cost && solution[cost] <= _mostCost)
        {
            Array.ForEach(_inputs, input => _network.Set(input, solution.Min(input)));
            _network.Settle();
            Aim(solution[cost]);
        }
    }

    /// <summary>Returns false if there is nothing to move.</summary>
    public bool Run(ITurn turn)
    {
        long[]? found = null;
        do
        {
            if (_network.Violated.Count == 0 && _network.Cost <= _mostCost)
            {
                found = Array.ConvertAll(_inputs, input => _network.Values[input]);
                Aim(_network.Cost);
                turn.Spend(_inputs.Length);
            }

            Step();
        }
        while (turn.Spend(_network.TakeWork() + WorkOfStep) && (found is null || _model.Goal.Cost is not null));

        if (found is not null)
        {
            long? cost = _model.Goal.Cost is null ? null : _mostCost + 1;
            turn.Propose([.. _inputs.Select((input, i) => IntView.Of(input).Is(found[i]))], cost);
        }

        return _inputs.Length > 0 && (found is null || _model.Goal.Cost is not null);
    }

    private void Aim(long cost) => (_mostCost, _costWeight) = (cost - 1, Math.Max(_costWeight, 1));

    private void Step()
    {
        _now++;
        List<Network.Member> violated = _network.Violated;
        int pick = _dice.Below(violated.Count + (_network.Cost > _mostCost || violated.Count == 0 ? 1 : 0));
        Network.Member? member = pick < violated.Count ? violated[pick] : null;
        double before = Penalty;
        _best = new Move(0, 0) { Penalty = double.PositiveInfinity };
        for (int i = 0, tries = Math.Min(VariablesTried, 2 * (member?.Check.Scope.Length ?? VariablesTried)); i < tries; i++)
        {
            TryVariableOf(member);
        }

        if (_best.Variable != 0 && (_best.Penalty < before || _dice.Fraction() < WalkShare))
        {
            Make(_best);
            _tabuUntil[_best.Variable] = _tabuUntil[_best.Other] = _now + ShortestTenure + _dice.Below(TenureSpread);
        }
        else if (member is null)
        {
            _costWeight++;
        }
        else
        {
            _network.Reweigh(member, member.Weight + _units[member.Constraint]);
        }
    }

    private void TryVariableOf(Network.Member? member)
    {
        (int variable, Network.Member? via, int slot) = _network.Trace(member, ref _dice);
        if (variable == 0 || _tabuUntil[variable] > _now)
        {
            return;
        }

        IntSet domain = _model.Domains[variable];
        long value = _network.Values[variable];
        if (_dice.Fraction() < SwapShare)
        {
            TrySwap(variable, value);
        }

        if (domain.Max - domain.Min < ValuesTried)
        {
            for (long other = domain.Min; other <= domain.Max; other++)
            {
                Try(new Move(variable, other));
            }

            return;
        }

        var asked = new Interval(domain.Min, domain.Max);
        via?.Check.Narrow(slot, ref asked);
        long nearest = value < asked.Min ? DomainSets.AtLeast(domain, asked.Min) : DomainSets.AtMost(domain, Math.Min(value, asked.Max));
        Try(new Move(variable, nearest));
        for (int i = 1; i < ValuesTried; i++)
        {
            // Near values are as likely as far ones.
            long distance = (long)Math.Min(IntView.Limit / 2, Math.Pow((double)domain.Max - domain.Min + 1, _dice.Fraction()));
            long other = _dice.Below(2) == 0 ? DomainSets.AtLeast(domain, value + distance) : DomainSets.AtMost(domain, value - distance);
            Try(new Move(variable, other));
        }
    }

    // With another variable of one of its constraints, which keeps a permutation or a sum as it is.
    private void TrySwap(int variable, long value)
    {
        ReadOnlySpan<int> uses = _model.UsesOf(variable);
        int[] scope = _model.Scopes[uses[_dice.Below(uses.Length)]];
        for (int i = 0, first = _dice.Below(scope.Length); i < Math.Min(scope.Length, 4 * VariablesTried); i++)
        {
            int other = scope[(first + i) % scope.Length];
            if (_network.Values[other] != value && _network.IsInput(other) && _model.Domains[other].Contains(value))
            {
                Try(new Move(variable, _network.Values[other], other, value));
                return;
            }
        }
    }

    private void Try(Move move)
    {
        var back = new Move(move.Variable, _network.Values[move.Variable], move.Other, _network.Values[move.Other]);
        if (move.Value == back.Value || !_model.Domains[move.Variable].Contains(move.Value))
        {
            return;
        }

        long cost = _network.Cost;
        Make(move);
        _best = Penalty < _best.Penalty ? move with { Penalty = Penalty } : _best;

        // The cost counts in units of what a move typically changes it by.
        _costUnit += _network.Cost == cost ? 0 : (Math.Abs((double)_network.Cost - cost) - _costUnit) / Math.Min(1000, _now + 1);
        Make(back);
    }

    private void Make(Move move)
    {
        _network.Set(move.Variable, move.Value);
        _network.Set(move.Other, move.OtherValue);
        _network.Settle();
    }

    /// <summary>New values for one variable or two; the other is 0 if there is none.</summary>
    private readonly record struct Move(int Variable, long Value, int Other = 0, long OtherValue = 0)
    {
        public double Penalty { get; init; }
    }
}

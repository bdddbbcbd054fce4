using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Evaluation;

/// <summary>
/// Judges plans by what their moves do not understand. At first that is nothing, or only the cost. Once the search has refused a
/// proposal, it holds each plan that is about to be proposed against the whole model, and from then on every plan against the
/// constraints that were violated there.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="inputs">The variables that a plan assigns.</param>
/// <param name="isCostKnown">Whether the moves work out the cost by themselves.</param>
internal sealed class Assessor(Formulation model, int[] inputs, bool isCostKnown)
{
    private readonly SortedSet<int> _watched = [];
    private readonly HashSet<int> _misjudged = [];
    private DefinitionOrder? _order;
    private Network? _whole;
    private Network? _quick;
    private Valuation? _lastSolution;
    private bool _isCostKnown = isCostKnown || model.Goal.Cost is null;
    private long _work;

    /// <summary>Whether plans need <see cref="Judge"/>.</summary>
    public bool IsNeeded => !_isCostKnown || _watched.Count > 0;

    public bool IsCostKnown => _isCostKnown;

    public bool IsWary => _whole is not null;

    private DefinitionOrder Order => _order ??= new DefinitionOrder(model, inputs, []);

    public long TakeWork()
    {
        long work = _work + (_quick?.TakeWork() ?? 0) + (_whole?.TakeWork() ?? 0);
        _work = 0;
        return work;
    }

    /// <summary>The score of a plan, given what its moves make of it.</summary>
    public Score Judge(IPlan plan, Score own)
    {
        if (!IsNeeded)
        {
            return own;
        }

        Network quick = Settled(_quick ??= Build(_watched), plan);
        return new Score(own.Violation + quick.Violation, _isCostKnown ? own.Cost : quick.Cost);
    }

    /// <summary>An input that bears on a constraint which the plan last judged violates; 0 if none is found.</summary>
    public int Blame(ref Dice dice) =>
        _quick?.Violated is [_, ..] violated ? _quick.Trace(violated[dice.Below(violated.Count)], ref dice).Variable : 0;

    /// <summary>About the least step of one input of the plan last judged that lowers the violation most; 0 if none does.</summary>
    /// <param name="input">The input.</param>
    /// <param name="sign">The direction of the step.</param>
    /// <param name="farthest">The longest step to try.</param>
    public long Remedy(int input, int sign, long farthest)
    {
        (Network quick, IntSet domain) = (_quick!, model.Domains[input]);
        (long value, long best, double least) = (quick.Values[input], 0, quick.Violation);
        farthest = Math.Min(farthest, sign > 0 ? domain.Max - value : value - domain.Min);
        for (long step = 1; step / 2 < farthest && least > 0; step *= 2)
        {
            (best, least) = ViolationAt(Math.Min(step, farthest)) is var violation && violation < least
                ? (Math.Min(step, farthest), violation)
                : (best, least);
        }

        for (long less = best / 4; less > 0; less /= 2)
        {
            best -= ViolationAt(best - less) <= least ? less : 0;
        }

        ViolationAt(0);
        return sign * best;

        double ViolationAt(long step)
        {
            quick.Set(input, value + (sign * step));
            quick.Settle();
            return quick.Violation;
        }
    }

    /// <summary>From now on, <see cref="Clears"/> looks at the whole model.</summary>
    public void BecomeWary() => _whole ??= Build(Enumerable.Range(0, model.Constraints.Length));

    /// <summary>Whether a plan that scores well is fit to propose. If not, the scores of all plans may have changed.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="cost">Its score's cost.</param>
    /// <param name="solution">A solution, if there is one: a constraint that it seems to violate cannot be judged from the inputs.</param>
    public bool Clears(IPlan plan, long cost, Valuation? solution)
    {
        if (_whole is null)
        {
            return true;
        }

        Calibrate(_whole, solution);
        int watched = _watched.Count;
        _watched.UnionWith(Settled(_whole, plan).Violated.Select(member => member.Constraint).Where(c => !_misjudged.Contains(c)));
        bool isCostWrong = _isCostKnown && _whole.Violated.Count == 0 && _whole.Cost > cost;
        _isCostKnown &= !isCostWrong;
        _quick = _watched.Count > watched ? null : _quick;
        return _watched.Count == watched && !isCostWrong;
    }

    private void Calibrate(Network whole, Valuation? solution)
    {
        if (solution is null || solution == _lastSolution)
        {
            return;
        }

        _lastSolution = solution;
        Array.ForEach(inputs, input => whole.Set(input, solution.Min(input)));
        whole.Settle();
        foreach (Network.Member member in whole.Violated)
        {
            _quick = _misjudged.Add(member.Constraint) ? null : _quick;
            _watched.Remove(member.Constraint);
        }
    }

    private Network Settled(Network network, IPlan plan)
    {
        plan.Assign(network);
        network.Settle();
        _work += inputs.Length;
        return network;
    }

    private Network Build(IEnumerable<int> constraints)
    {
        var network = new Network(model, Order, constraints);
        foreach (Network.Member member in network.Members.Where(member => _misjudged.Contains(member.Constraint)))
        {
            network.Reweigh(member, 0);
        }

        _work += (4L * model.VariableCount) + (Budget.WorkOfPart * 8L * network.Members.Count);
        return network;
    }
}

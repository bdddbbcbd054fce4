using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Routes.Reading;

/// <summary>Takes the objective apart into what each arc costs.</summary>
internal sealed class ArcCosts(Formulation model, Dependents dependents, int count)
{
    private const int DeepestSum = 6;

    private readonly double[] _costs = new double[count * count];
    private readonly HashSet<int> _expanded = [];
    private double _offset;
    private bool _isWhole = true;

    /// <summary>The costs, and what the objective adds to them. If that is null, they are a part of it or a stand-in for it.</summary>
    public static (long[] Costs, long? Offset) Read(Formulation model, Dependents dependents, int count, Dimension[] dimensions)
    {
        var reader = new ArcCosts(model, dependents, count);
        IntView cost = model.Goal.Cost ?? default;
        reader._offset = cost.Offset;
        reader.Add(cost.Variable, cost.Scale, 0);

        // Doubles count exactly this far, and the sum of all arcs stays well below the cost of a forbidden one.
        double largest = reader._costs.Max(Math.Abs), limit = Math.Min(1L << 50, IntView.Limit / (64.0 * count * count));
        if (largest == 0 && dimensions.Length > 0)
        {
            return (StandIn(dimensions, limit), null);
        }

        double shrink = Math.Max(1, largest / limit);
        bool isExact = reader._isWhole && shrink == 1 && Math.Abs(reader._offset) < limit;
        return (Array.ConvertAll(reader._costs, each => (long)(each / shrink)), isExact ? (long)reader._offset : null);
    }

    // The dimension whose steps vary most is likely to be the time.
    private static long[] StandIn(Dimension[] dimensions, double limit) => Array.ConvertAll(
        dimensions.MaxBy(dimension => dimension.Transits.Distinct().Count())!.Transits, transit => (long)Math.Clamp(transit, 0, limit));

    private void Add(int variable, double weight, int depth)
    {
        IntSet domain = model.Domains[variable];
        if (domain.Min == domain.Max)
        {
            _offset += weight * domain.Min;
        }
        else if (dependents[variable] is { IsPure: true } dependent)
        {
            foreach (long value in dependent.Selector.Values)
            {
                Charge(dependent.Selector, value, weight * dependent.At(value).Constant);
            }
        }
        else if (!(domain.Max - domain.Min == 1 && TryAddBoolean(variable, weight))
            && !(depth < DeepestSum && TryAddSum(variable, weight, depth)))
        {
            _isWhole = false;
        }
    }

    private bool TryAddBoolean(int variable, double weight)
    {
        IntSet domain = model.Domains[variable];
        Atom high = IntView.Of(variable) >= domain.Max;
        long? rest = TryAdd(high, weight) ? domain.Min : TryAdd(!high, -weight) ? domain.Max : null;
        _offset += weight * (rest ?? 0);
        return rest is not null;
    }

    private bool TryAdd(Atom atom, double weight)
    {
        if (dependents[atom.Variable] is { IsPure: true } dependent
            && (atom.Relation != Relation.Equal || dependent.Selector.Other.Variable != atom.Variable))
        {
            foreach (long value in dependent.Selector.Values.Where(value => atom.HoldsAt(dependent.At(value).Constant)))
            {
                Charge(dependent.Selector, value, weight);
            }

            return true;
        }

        bool isFound = false;
        foreach ((Selector selector, Atom trigger) in dependents.TriggersOf(atom))
        {
            isFound = true;
            foreach (long value in selector.ValuesWhere(trigger))
            {
                Charge(selector, value, weight);
            }
        }

        return isFound;
    }

    // The one row that holds the variable up, or down if it lowers the cost.
    private bool TryAddSum(int variable, double weight, int depth)
    {
        int[] sums = Array.FindAll(model.UsesOf(variable).ToArray(), c => !_expanded.Contains(c)
            && model.Rows[c] is { Condition.IsAlwaysTrue: true } row
            && (row.Sense == Sense.Equal || (row.Sense == Sense.AtMost && row.Parts[row.IndexOf(variable)].Weight * weight < 0)));
        sums = sums.Length > 1 ? Array.FindAll(sums, c => model.Rows[c]!.IsEquation) : sums;
        if (sums is not [int only] || model.Rows[only] is not { } sum || sum.Parts[sum.IndexOf(variable)] is not { IsLinear: true } own)
        {
            return false;
        }

        _expanded.Add(only);
        double factor = -weight / own.Weight;
        _isWhole &= double.IsInteger(factor);
        _offset -= factor * sum.Bound;
        foreach (Part part in sum.Parts.Where(part => part.Variable != variable))
        {
            if (part.Weight != 0)
            {
                Add(part.Variable, factor * part.Weight, depth + 1);
            }

            Array.ForEach(part.Atoms, term => _isWhole &= TryAdd(term.Atom, factor * term.Weight));
        }

        return true;
    }

    private void Charge(Selector selector, long value, double cost)
    {
        (int from, int to) = selector.ArcAt(value);
        _costs[(from * count) + to] += cost;
    }
}

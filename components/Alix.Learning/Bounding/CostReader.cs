namespace Alix.Learning.Bounding;

/// <summary>
/// Reads an objective as a sum: it adds up multiples of the constraint that bounds it from below, and of those that bound the terms
/// of that one.
/// </summary>
internal sealed class CostReader(Store store, List<PostedSum> sums)
{
    private const int DeepestNesting = 4;

    // No row that is made of such numbers can overflow.
    private const double Room = 1L << 58;

    // The constant and the weighted variables and atoms are at most 0 in every solution.
    private readonly Dictionary<int, long> _weights = [];
    private readonly Dictionary<Atom, long> _atomWeights = [];
    private readonly HashSet<int> _replaced = [];
    private long _constant;
    private double _reach;

    /// <summary>A row with the cost's variable as its head, or null if the cost is no sum.</summary>
    public SumRow? Read(IntView cost)
    {
        int sign = Math.Sign(cost.Scale);
        store.Budget.Charge(Budget.WorkOfLookup * sums.Sum(sum => (long)sum.Length));
        if (BoundAmong(sums, cost.Variable, sign) is not { } first || !TryAdd(first, -sign * Int128.Sign(first.WeightOf(cost.Variable))))
        {
            return null;
        }

        _replaced.Add(cost.Variable);
        ILookup<int, PostedSum> byWidest = sums.ToLookup(sum => sum.Widest(store));
        for (int depth = 0; depth < DeepestNesting; depth++)
        {
            foreach (int variable in _weights.Keys.ToArray())
            {
                Replace(variable, byWidest[variable]);
            }
        }

        _weights.Remove(cost.Variable, out long own);
        List<Term> terms =
        [
            .. _weights.Where(each => each.Value != 0).Select(each => TermOf(each.Key, each.Value)),
            .. _atomWeights.Select(each => new Term(default, each.Value, each.Key)),
        ];
        return terms.Exists(term => term.Variable == cost.Variable) ? null : new SumRow(terms, _constant, TermOf(cost.Variable, -own));
    }

    private static Term TermOf(int variable, long weight) => new(IntView.Of(variable) * Math.Sign(weight), Math.Abs(weight));

    // The longest equation, or else an inequality if there is only one: several make a maximum, which is no sum.
    private static PostedSum? BoundAmong(IEnumerable<PostedSum> candidates, int variable, int sign)
    {
        PostedSum[] bounds = [.. candidates.Where(sum => sum.Bounds(variable, sign))];
        return bounds.Length == 1 ? bounds[0] : bounds.Where(sum => sum.IsEquation).MaxBy(sum => sum.Length);
    }

    private void Replace(int variable, IEnumerable<PostedSum> candidates)
    {
        long weight = _weights[variable];
        if (weight == 0 || BoundAmong(candidates, variable, Math.Sign(weight)) is not { } bound)
        {
            return;
        }

        Int128 own = bound.WeightOf(variable);
        bool isCircular = Array.Exists(bound.Terms, x => _replaced.Contains(x.Variable));
        if (weight % own == 0 && !isCircular && TryAdd(bound, -weight / own))
        {
            _replaced.Add(variable);
        }
    }

    /// <summary>Adds a multiple of a sum, unless that could overflow. The factor is positive unless the sum is an equation.</summary>
    private bool TryAdd(PostedSum sum, Int128 wideFactor)
    {
        double reach = _reach + (sum.Reach(store) * Math.Abs((double)wideFactor));
        if (reach >= Room)
        {
            return false;
        }

        long factor = (long)wideFactor;
        _reach = reach;
        _constant -= factor * sum.Number;
        for (int i = 0; i < sum.Terms.Length; i++)
        {
            IntView x = sum.Terms[i];
            _constant += factor * sum.Weights[i] * x.Offset;
            if (!x.IsConstant)
            {
                _weights[x.Variable] = _weights.GetValueOrDefault(x.Variable) + (factor * sum.Weights[i] * x.Scale);
            }
        }

        for (int i = 0; i < sum.Atoms.Length; i++)
        {
            long weight = factor * sum.AtomWeights[i];
            Atom atom = weight < 0 ? !sum.Atoms[i] : sum.Atoms[i];
            _constant += Math.Min(0, weight);
            _atomWeights[atom] = _atomWeights.GetValueOrDefault(atom) + Math.Abs(weight);
        }

        return true;
    }
}

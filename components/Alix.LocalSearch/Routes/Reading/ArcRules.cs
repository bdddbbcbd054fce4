using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Routes.Reading;

/// <summary>Where an arc is used, <c>Plus - Minus ≤ Bound</c>. Either variable may be 0, the constant.</summary>
internal readonly record struct ArcRule(int From, int To, int Plus, int Minus, long Bound);

/// <summary>Collects the bounds on differences that each arc brings with it, and forbids the arcs that cannot hold.</summary>
internal sealed class ArcRules(int count, bool[] allowed)
{
    private readonly List<ArcRule> _rules = [];

    public static List<ArcRule> Read(Formulation model, Dependents dependents, int count, bool[] allowed)
    {
        var rules = new ArcRules(count, allowed);
        var builder = new RowBuilder(model);
        for (int c = 0; c < model.Constraints.Length; c++)
        {
            if (dependents.IsDefinition(c))
            {
                continue;
            }

            model.HeedClock();
            foreach (Row row in model.InequalitiesAt(c, builder).Concat(BoundsOf(model, c, builder, dependents)))
            {
                rules.Add(row, dependents);
            }
        }

        foreach (Dependent equation in dependents.Equations)
        {
            model.HeedClock();
            rules.Add(equation, equation.Selector.Values, 1);
            rules.Add(equation, equation.Selector.Values, -1);
        }

        for (int variable = 1; variable < model.VariableCount; variable++)
        {
            if (dependents[variable] is { IsPure: true } lookup)
            {
                rules.ForbidOutside(lookup, model.Domains[variable]);
            }
        }

        return rules._rules;
    }

    // A clause of two atoms is a bound under a condition, as in "if a stop comes first, it is reached no sooner than this".
    private static IEnumerable<Row> BoundsOf(Formulation model, int constraint, RowBuilder builder, Dependents dependents)
    {
        Atom[] clause = model.Scopes[constraint].Length == 2 ? model.ClauseAt(constraint) ?? [] : [];
        for (int i = 0; clause.Length == 2 && i < 2; i++)
        {
            (Atom bound, Atom condition) = (clause[i], !clause[1 - i]);
            (IntView x, IntView value) = (IntView.Of(bound.Variable), IntView.Constant(bound.Value));
            if (model.Domains[bound.Variable].Count > 2 && dependents[bound.Variable] is not { IsPure: true })
            {
                if (bound.Relation is Relation.AtMost or Relation.Equal && builder.AtMost(x, value, condition) is { } cap)
                {
                    yield return cap;
                }

                if (bound.Relation is Relation.AtLeast or Relation.Equal && builder.AtMost(value, x, condition) is { } floor)
                {
                    yield return floor;
                }
            }
        }
    }

    private void Add(Row row, Dependents dependents)
    {
        if (row.Condition.IsAlwaysTrue)
        {
            if (dependents.Excess(row) is { } excess)
            {
                Add(excess, excess.Selector.Values, 1);
            }

            return;
        }

        foreach ((Selector selector, Atom atom) in dependents.TriggersOf(row.Condition))
        {
            if (dependents.Excess(row, selector) is { } excess)
            {
                Add(excess, selector.ValuesWhere(atom), 1);
            }
        }
    }

    private void Add(Dependent excess, IEnumerable<long> values, int sign)
    {
        foreach (long value in values)
        {
            (int from, int to) = excess.Selector.ArcAt(value);
            Form form = excess.At(value);
            long step = Math.Abs(form.FirstWeight);
            if (form.IsConstant)
            {
                allowed[(from * count) + to] &= sign * form.Constant <= 0;
            }
            else if (!form.IsNone && from != to && (form.Second == 0 || form.SecondWeight == -form.FirstWeight))
            {
                (int plus, int minus) = sign * form.FirstWeight > 0 ? (form.First, form.Second) : (form.Second, form.First);
                _rules.Add(new ArcRule(from, to, plus, minus, Arithmetic.FloorDiv(-sign * form.Constant, step)));
            }
        }
    }

    private void ForbidOutside(Dependent lookup, IntSet domain)
    {
        foreach (long value in lookup.Selector.Values)
        {
            (int from, int to) = lookup.Selector.ArcAt(value);
            allowed[(from * count) + to] &= lookup.At(value) is { IsConstant: true } form && domain.Contains(form.Constant);
        }
    }
}

using System.Globalization;
using System.Numerics;

namespace Alix;

/// <summary>The values of a model's variables in one solution. It never changes, and outlives its solver.</summary>
public sealed partial class Solution
{
    private readonly long[] _values;
    private readonly Objective? _first;

    internal Solution(Model model, long[] values, Objective[] objectives)
    {
        Model = model;
        _values = values;
        _first = objectives.Length > 0 ? objectives[0] : null;
        Objectives = [.. objectives.Where(objective => !objective.IsReal).Select(objective => objective.Sign * ValueOf(objective.Cost))];
    }

    /// <summary>The model that it solves.</summary>
    public Model Model { get; }

    /// <summary>The value of each integer objective, the most important first.</summary>
    public IReadOnlyList<long> Objectives { get; }

    /// <summary>The value of the first objective, if the model has one.</summary>
    public long? Objective => Objectives.Count > 0 ? Objectives[0] : null;

    /// <summary>The first objective with all its digits, also where it has decimal coefficients. Null if it depends on a real variable.</summary>
    public decimal? DecimalObjective => _first is { } first ? first.DecimalAt(ValueOf(first.Cost)) : null;

    internal IEnumerable<IntExpr> Variables => Model.Variables.TakeWhile(Has);

    internal string? ObjectiveText => _first is { } first ? first.AimOf(new Goal()).CostText(ValueOf(first.Cost), first is { IsReal: true, Unit: null }) : null;

    /// <summary>The value of a variable, or of any expression on the variables.</summary>
    /// <exception cref="InputException">It has no value here, its value does not fit a long, or it is not of this model.</exception>
    public long this[IntExpr expression] => Model.Own(expression).Op == Op.Variable ? ValueOf(expression) : Evaluate(expression);

    /// <summary>Whether a Boolean variable, or any condition on the variables, holds.</summary>
    public bool this[BoolExpr condition] => this[(IntExpr)condition] == 1;

    /// <summary>The values of several expressions.</summary>
    public long[] this[IEnumerable<IntExpr> expressions] => [.. expressions.Select(expression => this[expression])];

    /// <summary>Whether each of several conditions holds.</summary>
    public bool[] this[IEnumerable<BoolExpr> conditions] => [.. conditions.Select(condition => this[condition])];

    /// <summary>The value of each variable that has a name, with 0 and 1 for Booleans. Store it, and hint it to a rebuilt model.</summary>
    /// <exception cref="InputException">Two variables have the same name.</exception>
    public Dictionary<string, long> ToDictionary()
    {
        Dictionary<string, long> values = [];
        foreach (IntExpr variable in Variables)
        {
            if (Model.NameOf(variable) is { } name && !values.TryAdd(name, ValueOf(variable)))
            {
                throw new InputException($"two variables are called '{name}', so their values cannot be stored by name");
            }
        }

        return values;
    }

    /// <summary>The variables and their values, as <c>x = 1, b = true</c>.</summary>
    public override string ToString() => string.Join(", ", Variables.Except(Sets.SelectMany(set => set.Members)).Select(variable =>
        $"{variable} = {(variable is BoolVar flag ? (this[flag] ? "true" : "false") : this[variable].ToString(CultureInfo.InvariantCulture))}")
        .Concat(Sets.Select(set => $"{set} = {this[set]}"))
        .Concat(Reals.Select(real => $"{real} in {this[real]}"))) + (IsProved ? "" : " (not proved)");

    internal long ValueOf(IntView view) => view.ValueAt(_values[view.Variable]);

    internal bool Has(IntExpr variable) => variable.Number < _values.Length;

    private long ValueOf(IntExpr variable) => variable.Number < _values.Length
        ? _values[variable.Number]
        : throw new InputException($"'{variable}' was added to the model after the search for this solution began; ask for what makes "
            + "variables, such as a route's Vehicle, Load or Arrival and a sequence's Next, before you solve");

    private long Evaluate(IntExpr expression)
    {
        BigInteger value = Evaluation.Of(expression, ValueOf, Box)
            ?? throw new InputException($"'{expression}' has no value in this solution: a divisor is 0, or an index is out of range");
        return value >= long.MinValue && value <= long.MaxValue
            ? (long)value
            : throw new InputException($"the value of '{expression}' does not fit 64 bits");
    }
}

using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Neighbourhoods;

/// <summary>
/// The smaller problem of a fragment: the variables that it frees, those that may have to follow them, and the constraints on
/// these. All other variables are constants in it, so its size is that of the neighbourhood and not that of the model.
/// </summary>
internal sealed class Excerpt
{
    private readonly Formulation _model;
    private readonly Fragment _fragment;
    private readonly int[] _numbers;
    private readonly List<int> _free = [];

    /// <summary>Creates it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="order">How its other variables follow from those that the search is about.</param>
    /// <param name="fragment">What is kept.</param>
    /// <param name="mostCost">The highest cost that a solution may have.</param>
    public Excerpt(Formulation model, DefinitionOrder order, Fragment fragment, long mostCost)
    {
        (_model, _fragment, _numbers) = (model, fragment, new int[model.VariableCount]);
        HashSet<int> kept = [.. fragment.Kept];
        SortedSet<int> constraints = [];
        foreach (int variable in fragment.Variables.Concat(fragment.Added.SelectMany(Formulation.Mentioned))
            .Where(v => !kept.Contains(v) && IsInput(order, v)))
        {
            Free(variable);
        }

        for (int i = 0; i < _free.Count; i++)
        {
            foreach (int c in model.UsesOf(_free[i]))
            {
                foreach (int variable in constraints.Add(c) ? model.Scopes[c] : [])
                {
                    if (!kept.Contains(variable)
                        && (order.Definitions[variable] is not { IsExact: true } definition || definition.Constraints[0] == c))
                    {
                        Free(variable);
                    }
                }
            }
        }

        foreach (Constraint constraint in constraints.Select(c => model.Constraints[c])
            .Where(c => !fragment.Dropped.Contains(c)).Concat(fragment.Added))
        {
            Argument[] arguments = Array.ConvertAll(constraint.Arguments.ToArray(), Map);
            Problem.Add(new Constraint(constraint.Kind, arguments).With(Map(constraint.Condition), strength: constraint.Strength));
        }

        Cost = Map(model.Goal.Cost!.Value);
        Problem.Add(Basic.Clause(Cost <= mostCost));
    }

    public Problem Problem { get; } = new();

    public IntView Cost { get; }

    /// <summary>The values that the fragment's solution has here.</summary>
    public IEnumerable<Atom> Hints => _free.Select(variable => IntView.Of(_numbers[variable]).Is(_fragment.Solution.Min(variable)));

    /// <summary>The fragment's solution with the values of one of the smaller problem.</summary>
    public Valuation Merge(Valuation part) =>
        new([.. _numbers.Select((number, variable) => number == 0 ? _fragment.Solution.Min(variable) : part.Min(number))]);

    private static bool IsInput(DefinitionOrder order, int variable) => order.Definitions[variable] is not { IsExact: true };

    private void Free(int variable)
    {
        if (_numbers[variable] == 0 && !_model.IsFixed(variable))
        {
            _numbers[variable] = Problem.Declare(
                _model.Workspace.Store.Variables[variable] with { Domain = _model.Domains[variable], Name = null }).Variable;
            _free.Add(variable);
        }
    }

    private IntView Map(IntView x) => _numbers[x.Variable] == 0
        ? IntView.Constant(_fragment.Solution[x])
        : x.WithVariable(_numbers[x.Variable]);

    private Atom Map(Atom atom) => _numbers[atom.Variable] == 0
        ? Atom.Constant(_fragment.Solution[atom])
        : atom.WithVariable(_numbers[atom.Variable]);

    private Argument Map(Argument argument) => argument.Kind switch
    {
        ArgumentKind.View => Map(argument.View),
        ArgumentKind.Views => Array.ConvertAll(argument.Views, Map),
        ArgumentKind.Atom => Map(argument.Atom),
        ArgumentKind.Atoms => Array.ConvertAll(argument.Atoms, Map),
        _ => argument,
    };
}

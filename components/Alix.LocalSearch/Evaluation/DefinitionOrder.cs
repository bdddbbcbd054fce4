using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Evaluation;

/// <summary>How a variable gets its value: the least, or the largest, that some constraints on earlier variables leave it.</summary>
internal sealed record Definition(int Variable, int[] Constraints, bool PrefersHigh, int Rank, bool IsExact);

/// <summary>
/// Works out how the variables of a model follow from some of them, the inputs. An equation or a function defines its last unknown
/// variable. Where none does, inequalities and clauses do, and the variable takes the end that suits its other constraints.
/// </summary>
internal sealed class DefinitionOrder
{
    private readonly Formulation _model;
    private readonly bool[] _isKnown;
    private readonly bool[] _isChoice;
    private readonly int[] _unknownIn;
    private readonly List<int>?[] _ready;
    private readonly Queue<(int Variable, int Constraint)> _determined = new();
    private readonly PriorityQueue<int, (int, int)> _bounded = new();
    private int _rank;

    /// <summary>Creates it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="inputs">The variables that are given.</param>
    /// <param name="choices">Variables that become inputs, in this order, unless an equation has defined them by then.</param>
    public DefinitionOrder(Formulation model, IEnumerable<int> inputs, IReadOnlyList<int> choices)
    {
        _model = model;
        _isKnown = new bool[model.VariableCount];
        _isChoice = new bool[model.VariableCount];
        _ready = new List<int>?[model.VariableCount];
        _unknownIn = Array.ConvertAll(model.Scopes, scope => scope.Length);
        Definitions = new Definition?[model.VariableCount];
        foreach (int choice in choices)
        {
            _isChoice[choice] = true;
        }

        for (int c = 0; c < _unknownIn.Length; c++)
        {
            NoteIfReady(c);
        }

        foreach (int input in inputs)
        {
            TakeAsInput(input);
        }

        foreach (int choice in choices)
        {
            DefineDetermined();
            TakeAsInput(choice);
        }

        for (int variable = 1; variable < model.VariableCount; variable++)
        {
            DefineAll();
            if (model.UsesOf(variable).Length > 0 && choices.Count > 0)
            {
                TakeAsInput(variable);
            }
            else if (!_isKnown[variable] && model.UsesOf(variable).Length > 0)
            {
                Define(variable, []);
            }
        }

        model.Workspace.Budget.Charge(model.Size * Budget.WorkOfPart);
    }

    /// <summary>By variable; null for an input, a fixed variable, and one that is in no constraint.</summary>
    public Definition?[] Definitions { get; }

    public List<int> Inputs { get; } = [];

    private void TakeAsInput(int variable)
    {
        if (!_isKnown[variable] && !_model.IsFixed(variable))
        {
            Inputs.Add(variable);
            Learn(variable);
        }
    }

    private void DefineDetermined()
    {
        while (_determined.TryDequeue(out (int Variable, int Constraint) next))
        {
            if (!_isKnown[next.Variable])
            {
                Define(next.Variable, [next.Constraint], isExact: true);
            }
        }
    }

    private void DefineAll()
    {
        DefineDetermined();
        while (_bounded.TryDequeue(out int variable, out _))
        {
            if (!_isKnown[variable])
            {
                Define(variable, [.. _ready[variable]!]);
                DefineDetermined();
            }
        }
    }

    private void Define(int variable, int[] constraints, bool isExact = false)
    {
        Definitions[variable] = new Definition(variable, constraints, PrefersHigh(variable), _rank++, isExact);
        Learn(variable);
    }

    private void Learn(int variable)
    {
        _isKnown[variable] = true;
        foreach (int c in _model.UsesOf(variable))
        {
            _unknownIn[c]--;
            NoteIfReady(c);
        }
    }

    private void NoteIfReady(int c)
    {
        if (_unknownIn[c] != 1)
        {
            return;
        }

        int variable = Array.Find(_model.Scopes[c], v => !_isKnown[v]);
        Row? row = _model.Rows[c];
        bool isEquation = row is null
            ? Functions.Defines(_model.Constraints[c], variable)
            : row.Sense == Sense.Equal && row.IndexOf(variable) is >= 0 and int part && row.Parts[part].IsLinear;
        bool isBooleanChoice = _isChoice[variable] && row is { Parts.Length: > 2 } && _model.Domains[variable].Count == 2;
        if (isEquation && _model.Constraints[c].Condition.IsAlwaysTrue && !isBooleanChoice)
        {
            _determined.Enqueue((variable, c));
        }
        else if (row is not null || isEquation || _model.Constraints[c].Condition.Variable == variable)
        {
            // First comes what is equal to a known variable under some condition, then what waits for the fewest constraints.
            List<int> ready = _ready[variable] ??= [];
            ready.Add(c);
            _bounded.Enqueue(variable, (isEquation ? -1 : _model.UsesOf(variable).Length - ready.Count, variable));
        }
    }

    private bool PrefersHigh(int variable)
    {
        if (_model.Goal.Cost is { } cost && cost.Variable == variable)
        {
            return cost.Scale < 0;
        }

        int votes = 0;
        foreach (int c in _model.UsesOf(variable))
        {
            Atom condition = _model.Plain(_model.Constraints[c].Condition);
            if (_unknownIn[c] > 1 && condition.Variable == variable)
            {
                votes += condition.Relation == Relation.AtMost ? 1 : -1;
            }
            else if (_unknownIn[c] > 1 && _model.Rows[c] is { } row)
            {
                votes -= Math.Sign(row.Parts[row.IndexOf(variable)].Weight) * Pressure(row);
            }
        }

        return votes > 0;
    }

    // 1 if a row wants its sum low, and -1 if high. An equation wants what the cost in it wants.
    private int Pressure(Row row) => row.Sense == Sense.AtMost ? 1
        : row.Sense == Sense.Equal && _model.Goal.Cost is { } cost && row.IndexOf(cost.Variable) is >= 0 and int part
            ? -Math.Sign(row.Parts[part].Weight) * Math.Sign(cost.Scale)
            : 0;
}

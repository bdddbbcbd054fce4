using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Routes.Reading;

/// <summary>A variable or an expression that the choice of one arc settles.</summary>
/// <param name="Selector">The choice.</param>
/// <param name="At">What it comes to at a value of the selector's variable.</param>
/// <param name="IsPure">Whether that is always a constant.</param>
internal sealed record Dependent(Selector Selector, Func<long, Form> At, bool IsPure);

/// <summary>Finds what follows from each selector: lookups by it, sums of those, and Booleans that its atoms force.</summary>
internal sealed class Dependents
{
    private const int DeepestImplication = 2, LongestDefinition = 4;

    private readonly Formulation _model;
    private readonly Dependent?[] _dependents;
    private readonly Selector?[] _selectors;
    private readonly bool[] _isItem;
    private readonly bool[] _isDefinition;
    private readonly Queue<int> _open = new();

    public Dependents(Formulation model, IEnumerable<Selector> selectors)
    {
        _model = model;
        _dependents = new Dependent?[model.VariableCount];
        _selectors = new Selector?[model.VariableCount];
        _isItem = new bool[model.VariableCount];
        _isDefinition = new bool[model.Constraints.Length];
        foreach (Selector selector in selectors.Where(selector => !selector.Other.IsConstant))
        {
            _selectors[selector.Other.Variable] = selector;
            Define(selector.Other.Variable, new Dependent(selector, value => new Form(value), IsPure: true));
        }

        MarkItems();
        while (_open.TryDequeue(out int variable))
        {
            foreach (int c in model.UsesOf(variable))
            {
                _isDefinition[c] = _isDefinition[c] || TryLookup(c, variable) || TrySum(c) || TryTable(c, variable);
            }
        }
    }

    /// <summary>The lookups whose result is no dependent of theirs, as expressions that must be 0.</summary>
    public List<Dependent> Equations { get; } = [];

    public Dependent? this[int variable] => _dependents[variable];

    public bool IsDefinition(int constraint) => _isDefinition[constraint];

    /// <summary>
    /// A row's sum less its bound, if one selector settles all but two of its variables; or at most two, for a given one.
    /// </summary>
    public Dependent? Excess(Row row, Selector? given = null)
    {
        Selector? selector = given;
        var fixedPart = new Form(-row.Bound);
        List<(Dependent Dependent, Part Part)> varying = [];
        bool isCrowded = row.Parts.Count(part => _dependents[part.Variable] is not { IsPure: true }) > 2;
        foreach (Part part in row.Parts)
        {
            Dependent? dependent = _dependents[part.Variable];
            selector ??= dependent?.Selector;
            if ((dependent is not null && dependent.Selector != selector) || (!part.IsLinear && dependent is not { IsPure: true }))
            {
                return null;
            }

            if (dependent is not null)
            {
                varying.Add((dependent, part));
                continue;
            }

            // A third variable, such as a waiting time, is taken to give way.
            bool givesWay = isCrowded && !_isItem[part.Variable] && row.Sense == Sense.AtMost;
            IntSet domain = _model.Domains[part.Variable];
            Form term = givesWay ? new Form(part.Weight > 0 ? domain.Min : domain.Max) : new Form(0, part.Variable, 1);
            fixedPart = fixedPart.Plus(term, part.Weight);
        }

        (Dependent, Part)[] terms = [.. varying];
        bool isPure = fixedPart.IsConstant && varying.TrueForAll(term => term.Dependent.IsPure);
        return selector is null || fixedPart.IsNone ? null : new Dependent(selector, value => Sum(fixedPart, terms, value), isPure);
    }

    /// <summary>The atoms of selectors that each make an atom true.</summary>
    public IEnumerable<(Selector Selector, Atom Atom)> TriggersOf(Atom atom, int depth = 0)
    {
        if (_selectors[atom.Variable] is { } selector)
        {
            return atom.Relation == Relation.NotEqual ? [] : [(selector, atom)];
        }

        return depth > DeepestImplication || _model.Domains[atom.Variable].Count != 2 ? []
            : _model.TriggersOf(atom).Where(trigger => trigger.Length == 1).Select(trigger => trigger[0]).Concat(Summands(atom))
                .SelectMany(trigger => TriggersOf(trigger, depth + 1)).Distinct();
    }

    private static Form Sum(Form sum, (Dependent Dependent, Part Part)[] terms, long value)
    {
        foreach ((Dependent dependent, Part part) in terms)
        {
            Form form = dependent.At(value);
            sum = form.IsConstant ? sum with { Constant = sum.Constant + part.At(form.Constant) } : sum.Plus(form, part.Weight);
        }

        return sum;
    }

    // The atoms of which a Boolean is the sum, as when one arc literal stands for the arcs from all copies of a depot.
    private List<Atom> Summands(Atom atom)
    {
        List<Atom> summands = [];
        foreach (int c in _model.UsesOf(atom.Variable))
        {
            if (_model.Rows[c] is { IsEquation: true, Bound: 0 } row && atom == IntView.Of(atom.Variable) >= 1
                && row.Parts[row.IndexOf(atom.Variable)].Weight is var own && row.Parts.Count(part => part.Weight == own) == 1)
            {
                summands.AddRange(row.Parts.Where(part => part.Weight == -own).Select(part => IntView.Of(part.Variable) >= 1));
                summands.AddRange(row.Parts.SelectMany(part => part.Atoms).Where(term => term.Weight == -own).Select(term => term.Atom));
            }
        }

        return summands;
    }

    private void Define(int variable, Dependent dependent)
    {
        _dependents[variable] = dependent;
        _open.Enqueue(variable);
    }

    private void MarkItems()
    {
        foreach (Constraint c in _model.Constraints.Where(c => c.Kind == "element-var" && _selectors[c[0].View.Variable] is not null))
        {
            Array.ForEach(c[1].Views, item => _isItem[item.Variable] = true);
        }
    }

    private bool IsOpen(int variable) => _dependents[variable] is null && !_isItem[variable] && !_model.IsFixed(variable);

    private bool TryLookup(int index, int variable)
    {
        Constraint c = _model.Constraints[index];
        if (!c.Condition.IsAlwaysTrue || _dependents[variable] is not { IsPure: true } source
            || LookupOf(c, variable) is not var (position, items, result))
        {
            return false;
        }

        Func<long, Form> at = source.At;
        bool isPure = c.Kind == "element"
            || Array.TrueForAll(c[c.Kind == "element-var" ? 1 : 2].Views, item => _model.IsFixed(item.Variable));
        Form Item(long value) => at(value) is { IsConstant: true } form ? items(position.ValueAt(form.Constant)) : Form.None;
        if (IsOpen(result.Variable) && Math.Abs(result.Scale) == 1)
        {
            var origin = new Form(-result.Offset * result.Scale);
            Define(result.Variable, new Dependent(source.Selector, value => origin.Plus(Item(value), result.Scale), isPure));
        }
        else if (_dependents[result.Variable] is not { } known)
        {
            var minus = default(Form).Plus(Form.Of(_model.Plain(result)), -1);
            Equations.Add(new Dependent(source.Selector, value => minus.Plus(Item(value), 1), IsPure: false));
        }
        else if (known.Selector == source.Selector)
        {
            Form Difference(long value) => new Form(-result.Offset).Plus(known.At(value), -result.Scale).Plus(Item(value), 1);
            Equations.Add(new Dependent(source.Selector, Difference, IsPure: false));
        }

        return true;
    }

    private (IntView Position, Func<long, Form> Items, IntView Result)? LookupOf(Constraint c, int variable)
    {
        Func<long, Form> Line(IntView[] views, long first, long step, long count) =>
            i => i >= 0 && i < count ? Form.Of(_model.Plain(views[first + (i * step)])) : Form.None;

        if (c.Kind == "element" && c[0].View.Variable == variable)
        {
            long[] numbers = c[1].Numbers;
            return (c[0].View, i => i >= 0 && i < numbers.Length ? new Form(numbers[i]) : Form.None, c[2].View);
        }

        if (c.Kind != "element-2d")
        {
            return c.Kind == "element-var" && c[0].View.Variable == variable
                ? (c[0].View, Line(c[1].Views, 0, 1, c[1].Views.Length), c[2].View)
                : null;
        }

        (IntView row, IntView column) = (_model.Plain(c[0].View - c[5].Number), _model.Plain(c[1].View - c[6].Number));
        (long columns, long rows) = (c[3].Number, c[2].Views.Length / Math.Max(1, c[3].Number));
        return row.IsConstant && row.Offset >= 0 && row.Offset < rows && column.Variable == variable
            ? (column, Line(c[2].Views, row.Offset * columns, 1, columns), c[4].View)
            : column.IsConstant && column.Offset >= 0 && column.Offset < columns && row.Variable == variable
                ? (row, Line(c[2].Views, column.Offset, columns, rows), c[4].View)
                : null;
    }

    private bool TrySum(int index)
    {
        if (_model.Rows[index] is not { IsEquation: true } row || row.Parts.Length > LongestDefinition
            || row.Parts.Count(part => IsOpen(part.Variable)) != 1)
        {
            return false;
        }

        Part open = Array.Find(row.Parts, part => IsOpen(part.Variable));
        Part[] others = Array.FindAll(row.Parts, part => part.Variable != open.Variable);
        if (!open.IsLinear || Math.Abs(open.Weight) != 1 || Array.Exists(others, part => _dependents[part.Variable] is { IsPure: false })
            || Excess(row with { Parts = others }) is not { } rest)
        {
            return false;
        }

        Define(open.Variable, rest with { At = value => default(Form).Plus(rest.At(value), -open.Weight) });
        return true;
    }

    private bool TryTable(int index, int variable)
    {
        if (_model.Constraints[index] is not { Kind: "table", Condition.IsAlwaysTrue: true } c || _model.Scopes[index].Length != 2
            || _selectors[variable] is not { } selector)
        {
            return false;
        }

        (IntView[] columns, long[] cells) = (c[0].Views, c[1].Numbers);
        int key = Array.FindIndex(columns, x => x.Variable == variable);
        int other = Array.FindIndex(columns, x => IsOpen(x.Variable) && x.Scale == 1);
        Dictionary<long, long> results = [];
        for (int first = 0; other >= 0 && first < cells.Length; first += columns.Length)
        {
            if (Enumerable.Range(0, columns.Length).All(k => k == key || k == other || _model.Min(columns[k]) == cells[first + k]))
            {
                results.TryAdd(cells[first + key], cells[first + other] - columns[other].Offset);
            }
        }

        if (other >= 0)
        {
            Form Result(long value) => results.TryGetValue(columns[key].ValueAt(value), out long result) ? new Form(result) : Form.None;
            Define(columns[other].Variable, new Dependent(selector, Result, IsPure: true));
        }

        return other >= 0;
    }
}

using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>
/// Lists the modes of an activity: the solutions of the small problem around the variables that switch its tasks. So it does not
/// matter whether the model has a Boolean for each option, or a variable for the machine with lookups.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="owners">By variable: the number of the choice that it belongs to, <see cref="Free"/> or <see cref="Barred"/>.</param>
/// <param name="successors">The variables for the order of machines, each with the atom that its task is absent.</param>
internal sealed class ModeFinder(Formulation model, int[] owners, Dictionary<int, Atom> successors)
{
    public const int Free = -1, Barred = -2;

    private const int MostModes = 256, MostNodes = 20_000, MostValues = 64, MostNewBooleans = 64, MostVariables = 300, SmallScope = 3;

    private readonly long[] _values = Array.ConvertAll(model.Domains, domain => domain.Min);
    private readonly bool[] _isSet = new bool[model.VariableCount];
    private readonly RowBuilder _builder = new(model);
    private readonly Dictionary<int, List<(Check Check, int Slot, Row? Row)>> _uses = [];
    private readonly List<long[]> _modes = [];
    private List<int> _variables = [];
    private TaskItem[] _items = [];
    private int _nodes;

    /// <summary>The variables, and their values in each mode. There is at least one mode.</summary>
    public (int[] Variables, long[][] Modes) Find(int choice, TaskItem[] items, IEnumerable<int> switches)
    {
        (_items, _variables, _nodes) = (items, [.. switches.Distinct()], 0);
        _modes.Clear();
        if (_variables.Count > 0)
        {
            HashSet<int> constraints = Surround(choice);
            _uses.Clear();
            _variables.ForEach(variable => _uses[variable] = []);
            foreach (int c in constraints)
            {
                Enter(Check.Of(model, c, _values), model.Rows[c]);
            }

            // A mode has the length that its task would have without pauses.
            foreach (TaskItem item in items.Where(item => item.IsPausing))
            {
                if (_builder.Read(Basic.Equal(item.Source[2].View, item.Duration, item.Present)) is { } row
                    && row.Parts.Select(part => part.Variable).Append(row.Condition.Variable).Where(v => v != 0).ToArray() is var scope
                    && Array.TrueForAll(scope, _uses.ContainsKey))
                {
                    Enter(new RowCheck(row, scope, _values), row);
                }
            }

            Search(_variables.Count);
            model.Workspace.Budget.Charge(Budget.WorkOfPart * (long)_nodes);
        }

        return ([.. _variables], _modes.Count > 0 ? [.. _modes] : [[.. _variables.Select(variable => model.Domains[variable].Min)]]);
    }

    private HashSet<int> Surround(int choice)
    {
        HashSet<int> constraints = [];
        for (int i = 0; i < _variables.Count && _variables.Count < MostVariables; i++)
        {
            foreach (int c in model.UsesOf(_variables[i]))
            {
                int[] scope = model.Scopes[c];
                if (scope.Length > MostVariables
                    || !Array.TrueForAll(scope, variable => owners[variable] == choice || owners[variable] == Free))
                {
                    continue;
                }

                int[] added = Array.FindAll(scope, variable => owners[variable] == Free);
                bool isChoiceOfOne = added.Length <= MostNewBooleans && model.Rows[c] is { IsEquation: true }
                    && Array.TrueForAll(added, IsBoolean);
                if ((added.Length <= 1 || isChoiceOfOne) && IsFreeOfOrder(c)
                    && Array.TrueForAll(added, variable => IsPrivate(variable, choice)))
                {
                    Array.ForEach(added, variable => owners[variable] = choice);
                    _variables.AddRange(added);
                    constraints.Add(c);
                }
            }
        }

        return constraints;
    }

    private bool IsBoolean(int variable) => model.Domains[variable].Count == 2;

    // It says no more of any successor than whether that is its own node.
    private bool IsFreeOfOrder(int constraint)
    {
        bool IsFree(Atom atom) => !successors.TryGetValue(atom.Variable, out Atom isAbsent) || atom == isAbsent || atom == !isAbsent;

        return model.Rows[constraint] is { } row
            ? IsFree(row.Condition) && Array.TrueForAll(row.Parts, part =>
                (part.Weight == 0 || IsBoolean(part.Variable) || !successors.ContainsKey(part.Variable))
                    && Array.TrueForAll(part.Atoms, term => IsFree(term.Atom)))
            : !Array.Exists(model.Scopes[constraint], successors.ContainsKey);
    }

    // Not one that other activities switch too, such as whether a machine is used at all, nor one that follows from times.
    private bool IsPrivate(int variable, int choice)
    {
        foreach (int c in model.UsesOf(variable))
        {
            int[] scope = model.Scopes[c];
            if ((scope.Length <= SmallScope && Array.Exists(scope, other => owners[other] >= 0 && owners[other] != choice))
                || (model.Constraints[c].Condition.Variable == variable && model.Workspace.Store.Variables[variable].IsAuxiliary
                    && Array.Exists(scope, other => owners[other] == Barred)))
            {
                return false;
            }
        }

        return true;
    }

    private void Enter(Check check, Row? row)
    {
        for (int slot = 0; slot < check.Scope.Length; slot++)
        {
            _uses[check.Scope[slot]].Add((check, slot, row));
        }
    }

    private void Search(int left)
    {
        if (left == 0)
        {
            _modes.Add([.. _variables.Select(variable => _values[variable])]);
            return;
        }

        int variable = _variables.Find(v => !_isSet[v] && IsBoolean(v));
        variable = variable != 0
            ? variable
            : _variables.Where(v => !_isSet[v]).MinBy(v => Candidates(v).Count is var count && count > 0 ? count : int.MaxValue);
        List<long> candidates = Candidates(variable);
        bool matters = Matters(variable);
        _isSet[variable] = true;
        foreach (long value in candidates.Count > 0 ? candidates : [DomainSets.AtLeast(model.Domains[variable], Narrowed(variable).Min)])
        {
            foreach ((Check check, int slot, _) in _uses[variable])
            {
                check.Moved(slot, _values[variable], value);
            }

            _values[variable] = value;
            if (++_nodes < MostNodes && _modes.Count < MostModes && _uses[variable].TrueForAll(use => MayHold(use.Check, use.Row)))
            {
                Search(left - 1);
                if (!matters)
                {
                    break;
                }
            }
        }

        _isSet[variable] = false;
    }

    // One value will do for what no present task and no open variable depends on, such as the duration of an absent task.
    private bool Matters(int variable) => IsBoolean(variable)
        || Array.Exists(_items, item => item.Present.Variable == variable
            || (item.Switches.Contains(variable)
                && (!_isSet[item.Present.Variable] || item.Present.HoldsAt(_values[item.Present.Variable]))))
        || _uses[variable].Exists(use => Array.Exists(use.Check.Scope, other => other != variable && !_isSet[other]));

    private Interval Narrowed(int variable)
    {
        var interval = new Interval(model.Domains[variable].Min, model.Domains[variable].Max);
        foreach ((Check check, int slot, _) in _uses[variable])
        {
            if (Array.TrueForAll(check.Scope, other => other == variable || _isSet[other]))
            {
                check.Narrow(slot, ref interval);
            }
        }

        return interval;
    }

    // None if there are too many. Of values that only atoms look at, one of each kind will do.
    private List<long> Candidates(int variable)
    {
        IntSet domain = model.Domains[variable];
        if (domain.Count == 2)
        {
            return [domain.Min, domain.Max];
        }

        if (AtomsOn(variable) is { } atoms)
        {
            IEnumerable<long> edges = atoms.SelectMany(atom =>
                (long[])[DomainSets.AtMost(domain, atom.Value - 1), atom.Value, DomainSets.AtLeast(domain, atom.Value + 1)]);
            return [.. edges.Where(domain.Contains)
                .DistinctBy(value => string.Concat(atoms.Select(atom => atom.HoldsAt(value) ? '1' : '0')))];
        }

        Interval interval = Narrowed(variable);
        IntSet left = domain.Intersect(IntSet.Range(interval.Min, interval.Max));
        return left.IsEmpty ? [domain.Min] : left.Count > MostValues ? [] : [.. left.Values];
    }

    // Null if anything looks at the variable's value itself.
    private Atom[]? AtomsOn(int variable)
    {
        List<Atom> atoms = [.. _items.Select(item => item.Present).Where(atom => atom.Variable == variable)];
        foreach ((_, int slot, Row? row) in _uses[variable])
        {
            if (row is null || (slot < row.Parts.Length && row.Parts[slot].Weight != 0))
            {
                return null;
            }

            atoms.AddRange(slot < row.Parts.Length ? row.Parts[slot].Atoms.Select(term => term.Atom) : [row.Condition]);
        }

        return atoms.Count == 0 || Array.Exists(_items, item => item.Duration.Variable == variable || item.Demand.Variable == variable)
            ? null
            : [.. atoms.Distinct()];
    }

    private bool MayHold(Check check, Row? row)
    {
        if (Array.TrueForAll(check.Scope, variable => _isSet[variable]))
        {
            return check.Violation() == 0;
        }

        if (row is not { Condition.IsAlwaysTrue: true, Sense: not Sense.NotEqual })
        {
            return true;
        }

        (long least, long most) = (0, 0);
        foreach (Part part in row.Parts)
        {
            IntSet domain = model.Domains[part.Variable];
            (long one, long other) = _isSet[part.Variable]
                ? (part.At(_values[part.Variable]), part.At(_values[part.Variable]))
                : (part.Weight * domain.Min, part.Weight * domain.Max);
            (least, most) = (least + Math.Min(one, other), most + Math.Max(one, other));
            foreach ((_, long weight) in _isSet[part.Variable] ? [] : part.Atoms)
            {
                (least, most) = (least + Math.Min(0, weight), most + Math.Max(0, weight));
            }
        }

        return least <= row.Bound && (row.Sense == Sense.AtMost || most >= row.Bound);
    }
}

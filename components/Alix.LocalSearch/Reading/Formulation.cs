namespace Alix.LocalSearch.Reading;

/// <summary>
/// The model of one search, indexed for reading. Its domains are the declared ones under the assumptions, so they do not depend on
/// how far the search has come. Constraints on real variables are left out.
/// </summary>
internal sealed class Formulation
{
    private readonly Dictionary<Type, object?> _readings = [];
    private readonly int[] _firstUse;
    private readonly int[] _uses;

    private Formulation(Workspace workspace, Goal goal)
    {
        (Workspace, Goal) = (workspace, goal);
        Store store = workspace.Store;
        Domains = [.. store.Variables.Select(variable => variable.Domain)];
        Constraints = [.. workspace.Constraints.Where(c => !c.Condition.IsAlwaysFalse && !Mentioned(c).Any(store.IsReal))];
        foreach (Atom assumption in goal.Assumptions.Concat(Constraints.Where(IsUnitClause).Select(c => c[0].Atoms[0])))
        {
            Domains[assumption.Variable] = DomainSets.Narrowed(Domains[assumption.Variable], assumption);
        }

        var builder = new RowBuilder(this);
        Rows = Array.ConvertAll(Constraints, builder.Read);
        Scopes = new int[Constraints.Length][];
        _firstUse = new int[VariableCount + 1];
        _uses = IndexUses();
        workspace.Budget.Charge(Size * Budget.WorkOfPart);
    }

    public Workspace Workspace { get; }

    public Goal Goal { get; }

    public IntSet[] Domains { get; }

    public Constraint[] Constraints { get; }

    /// <summary>Each constraint as a row, if it is one.</summary>
    public Row?[] Rows { get; }

    /// <summary>The variables of each constraint that are not fixed, each once.</summary>
    public int[][] Scopes { get; }

    public int VariableCount => Domains.Length;

    public long Size => _uses.Length + Constraints.Length;

    /// <summary>The formulation that all components of a solver share for one search.</summary>
    public static Formulation Of(Workspace workspace, Goal goal)
    {
        Latest latest = workspace.Shared(_ => new Latest());
        if (latest.Model is not { } model || !ReferenceEquals(model.Goal, goal) || latest.Posted != workspace.Constraints.Count
            || workspace.Store.Variables.Skip(model.VariableCount).Any(variable => !variable.IsAuxiliary))
        {
            (latest.Model, latest.Posted) = (new Formulation(workspace, goal), workspace.Constraints.Count);
        }

        return latest.Model;
    }

    /// <summary>Whether the model has a constraint of one of some kinds. That is far cheaper than to index it.</summary>
    public static bool HasKind(Workspace workspace, params string[] kinds)
    {
        for (int i = 0; i < workspace.Constraints.Count; i++)
        {
            if (Array.IndexOf(kinds, workspace.Constraints[i].Kind) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The variables of a constraint, with repeats.</summary>
    public static IEnumerable<int> Mentioned(Constraint c)
    {
        yield return c.Condition.Variable;
        for (int argument = 0; argument < c.Arguments.Length; argument++)
        {
            for (int i = 0; i < c[argument].VariableCount; i++)
            {
                yield return c[argument].VariableAt(i);
            }
        }
    }

    /// <summary>A structure that is read once, for all components; null also if the time runs out first.</summary>
    public T? Reading<T>(Func<Formulation, T?> read)
        where T : class
    {
        if (!_readings.TryGetValue(typeof(T), out object? reading))
        {
            try
            {
                _readings[typeof(T)] = reading = read(this);
            }
            catch (BudgetSpentException)
            {
                return null;
            }
        }

        return (T?)reading;
    }

    /// <summary>Ends a reading if the time is over. Limits on work only pause a search, so they do not.</summary>
    public void HeedClock()
    {
        if (Workspace.Budget.Cancellation.IsCancellationRequested || Workspace.Budget.TimeLeft <= TimeSpan.Zero)
        {
            throw new BudgetSpentException();
        }
    }

    /// <summary>The constraints that have a variable in their scope.</summary>
    public ReadOnlySpan<int> UsesOf(int variable) => _uses.AsSpan(_firstUse[variable].._firstUse[variable + 1]);

    public bool IsFixed(int variable) => Domains[variable].Min == Domains[variable].Max;

    public long Min(IntView x) => x.ValueAt(x.Scale < 0 ? Domains[x.Variable].Max : Domains[x.Variable].Min);

    public long Max(IntView x) => -Min(-x);

    /// <summary>A constant in place of a view that has one value.</summary>
    public IntView Plain(IntView x) => IsFixed(x.Variable) ? IntView.Constant(Min(x)) : x;

    /// <summary>
    /// One spelling for atoms that say the same: a constant if the domain decides it, and a bound at either end of the domain.
    /// </summary>
    public Atom Plain(Atom atom)
    {
        IntSet domain = Domains[atom.Variable];
        bool atMin = atom.HoldsAt(domain.Min), atMax = atom.HoldsAt(domain.Max);
        if (atom.IsBound ? atMin == atMax : domain.Min == domain.Max || !domain.Contains(atom.Value))
        {
            return Atom.Constant(atMin);
        }

        var x = IntView.Of(atom.Variable);
        if (atom.IsBound || atMin == atMax)
        {
            return atom;
        }

        Atom equal = atom.Value == domain.Min ? x <= domain.Min : x >= domain.Max;
        return atom.Relation == Relation.Equal ? equal : !equal;
    }

    /// <summary>The atoms of a constraint that is a clause, with its condition among them; else null.</summary>
    public Atom[]? ClauseAt(int constraint) => Constraints[constraint] is { Kind: Basic.ClauseKind } c
        ? [.. c[0].Atoms.Append(!c.Condition).Select(Plain).Where(atom => !atom.IsAlwaysFalse)]
        : null;

    /// <summary>For each clause that has an atom, the negations of its other atoms: together they make the atom true.</summary>
    public List<Atom[]> TriggersOf(Atom atom)
    {
        List<Atom[]> triggers = [];
        foreach (int use in UsesOf(atom.Variable))
        {
            if (ClauseAt(use) is { } clause && clause.Contains(atom))
            {
                triggers.Add([.. clause.Where(other => other != atom).Select(other => !other)]);
            }
        }

        return triggers;
    }

    /// <summary>The rows of a constraint that only bound a sum from above, with <c>x ≤ z</c> for each <c>x</c> of a maximum.</summary>
    public IEnumerable<Row> InequalitiesAt(int constraint, RowBuilder builder) => Constraints[constraint] is { Kind: "maximum" } c
        ? c[0].Views.Select(x => builder.AtMost(x, c[1].View, c.Condition)).OfType<Row>()
        : Rows[constraint]?.Inequalities() ?? [];

    private static bool IsUnitClause(Constraint c) => c.Kind == Basic.ClauseKind && c[0].Atoms.Length == 1 && c.Condition.IsAlwaysTrue;

    private int[] IndexUses()
    {
        int[] seenIn = new int[VariableCount];
        List<int> scope = [];
        for (int c = 0; c < Constraints.Length; c++)
        {
            scope.Clear();
            IEnumerable<int> mentioned = Rows[c] is { } row
                ? row.Parts.Select(part => part.Variable).Append(row.Condition.Variable)
                : Mentioned(Constraints[c]);
            foreach (int variable in mentioned)
            {
                if (seenIn[variable] != c + 1 && !IsFixed(variable))
                {
                    seenIn[variable] = c + 1;
                    scope.Add(variable);
                    _firstUse[variable]++;
                }
            }

            Scopes[c] = [.. scope];
        }

        for (int variable = 1; variable <= VariableCount; variable++)
        {
            _firstUse[variable] += _firstUse[variable - 1];
        }

        int[] uses = new int[_firstUse[VariableCount]];
        for (int c = Constraints.Length - 1; c >= 0; c--)
        {
            foreach (int variable in Scopes[c])
            {
                uses[--_firstUse[variable]] = c;
            }
        }

        return uses;
    }

    private sealed class Latest
    {
        public Formulation? Model { get; set; }

        public int Posted { get; set; }
    }
}

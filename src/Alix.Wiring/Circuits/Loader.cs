namespace Alix.Wiring;

/// <summary>
/// Puts a growing problem into one circuit, and knows where its variables went. Operators declare auxiliary variables in the
/// store, so variables that a problem gains later get other indices there.
/// </summary>
internal sealed class Loader(Workspace workspace, ConstraintFamily constraints)
{
    // Those of the problem, and then those of a supposition.
    private readonly List<int> _storeIndices = [0];
    private readonly List<Constraint> _inStore = [];
    private int _declared = 1;
    private int _recorded;
    private int _posted;
    private (Problem Original, Func<Problem> Reduced)? _standIn;

    public int VariableCount => _storeIndices.Count;

    public Problem? Problem { get; private set; }

    public bool IsIdentity => _storeIndices[^1] == _storeIndices.Count - 1;

    public void StandIn(Problem original, Func<Problem> reduced) => _standIn = (original, reduced);

    /// <summary>Declares and posts what the problem has gained. Returns false if the budget is spent first.</summary>
    public bool TryExtend(Problem problem)
    {
        if (_standIn is var (original, reduced) && original == problem)
        {
            problem = reduced();
        }

        if ((Problem ??= problem) != problem)
        {
            throw new InvalidOperationException("A circuit solves one problem. Assemble another for another problem.");
        }

        using HostCalls.Scope call = workspace.Calls.Enter(constraints, HostTask.Load);
        for (; _declared < problem.Variables.Count; _declared++)
        {
            if (MustStop())
            {
                return false;
            }

            ForgetSupposed();
            _storeIndices.Add(workspace.Store.Declare(problem.Variables[_declared]).Variable);
        }

        Func<int, int>? renumber = IsIdentity ? null : StoreIndex;
        for (; _recorded < problem.Constraints.Count; _recorded++)
        {
            Constraint constraint = problem.Constraints[_recorded];
            _inStore.Add(renumber is null ? constraint : constraint.Renumber(renumber));
        }

        workspace.Constraints = _inStore;
        while (_posted < _inStore.Count && !MustStop())
        {
            constraints.BeginPosting(_inStore[_posted]);
            _posted++;
        }

        return _posted == _inStore.Count && constraints.TryFinishPosting();
    }

    public void Suppose(IReadOnlyList<VariableInfo> variables, IReadOnlyList<Constraint> supposed)
    {
        ForgetSupposed();
        foreach (VariableInfo variable in variables)
        {
            _storeIndices.Add(workspace.Store.Declare(variable).Variable);
        }

        foreach (Constraint constraint in supposed)
        {
            _inStore.Insert(_posted, constraint.Renumber(StoreIndex));
            constraints.Post(_inStore[_posted++]);
        }
    }

    public void ForgetSupposed() => _storeIndices.RemoveRange(_declared, _storeIndices.Count - _declared);

    public int StoreIndex(int variable) => variable < _storeIndices.Count
        ? _storeIndices[variable]
        : throw new InvalidOperationException("The variable was declared after the problem was last loaded.");

    public int? ProblemIndex(int variable) => _storeIndices.BinarySearch(variable) is >= 0 and int index ? index : null;

    // A token costs less to read than the clock, and so stops loading at the very next part.
    private bool MustStop()
    {
        Budget budget = workspace.Budget;
        if (budget.Cancellation.IsCancellationRequested)
        {
            budget.Look();
        }

        return budget.Interrupts(Budget.WorkOfPart);
    }
}

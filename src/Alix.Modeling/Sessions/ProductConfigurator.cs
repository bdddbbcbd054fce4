namespace Alix;

/// <summary>
/// One user's choices on a catalogue. It says which values still lead to a solution, and why the others do not. It works on a copy
/// of the model as it is now, without the objectives, so any number can be open on one catalogue. Use each on one thread at a time.
/// </summary>
public sealed class ProductConfigurator : IDisposable
{
    // Solutions that are kept between clicks, since each shows many values to be possible.
    private const int MostWitnesses = 200;

    private readonly Model _model;
    private readonly IReadOnlyList<Statement> _rules;
    private readonly Solver _solver;
    private readonly List<BoolExpr> _choices = [];
    private readonly List<Solution> _witnesses = [];

    /// <summary>Starts with no choice made.</summary>
    /// <param name="catalogue">The model, which it does not change.</param>
    /// <param name="options">The wiring, and the limits of each of the many searches.</param>
    public ProductConfigurator(Model catalogue, SolverOptions? options = null)
    {
        _model = catalogue.Copy();
        _rules = [.. catalogue.Statements.Take(_model.Statements.Count)];
        _model.ClearObjectives();
        _solver = new Solver(_model, (options ?? new()).Quiet());
    }

    /// <summary>The choices in force, the oldest first.</summary>
    public IReadOnlyList<BoolExpr> Choices => new Listed<BoolExpr>(_choices);

    /// <summary>Makes a choice, even one that leaves no solution.</summary>
    /// <returns>The choice, for <see cref="Retract"/>.</returns>
    public BoolExpr Choose(BoolExpr choice)
    {
        if (!_choices.Contains(_model.Own(choice)))
        {
            _choices.Add(choice);
            _witnesses.RemoveAll(witness => !witness[choice]);
        }

        return choice;
    }

    /// <summary>Takes back a choice: that very expression, or else one that is written the same. Returns whether there was one.</summary>
    public bool Retract(BoolExpr choice) =>
        _choices.Remove(choice) || (_choices.FindLast(made => made.ToString() == choice.ToString()) is { } alike && _choices.Remove(alike));

    /// <summary>Finds a solution that meets the choices. If there is none, <see cref="SolveResult.Core"/> has some that clash.</summary>
    public SolveResult Solve(CancellationToken cancellation = default) => Find([], cancellation);

    /// <summary>The values of a variable that are part of some solution with the choices. One that a limit leaves undecided is among them.</summary>
    /// <param name="variable">A variable of the catalogue. The work grows with the number of its possible values.</param>
    /// <param name="cancellation">Stops the work. It does not throw.</param>
    public IntSet Possible(IntVar variable, CancellationToken cancellation = default)
    {
        _model.Own(variable);
        long[] seen = [.. _witnesses.Select(witness => witness[variable])];
        List<(long Min, long Max)> possible = [.. seen.Select(value => (value, value))];
        IntSet unseen = IntSet.OfRanges([.. variable.Domain.Complement().Ranges, .. possible]).Complement();
        Stack<(long Min, long Max)> open = new(unseen.Ranges.ToArray());
        while (open.TryPop(out (long Min, long Max) range))
        {
            SolveResult? result = range.Min > range.Max ? null : Find([variable >= range.Min, variable <= range.Max], cancellation);
            if (result?.Solution?[variable] is long value)
            {
                possible.Add((value, value));
                open.Push((range.Min, value - 1));
                open.Push((value + 1, range.Max));
            }
            else if (result?.Status == SolveStatus.Unknown)
            {
                possible.Add(range);
            }
        }

        return IntSet.OfRanges(possible);
    }

    /// <summary>Whether some solution with the choices meets a condition. It is true if a limit leaves that undecided.</summary>
    public bool Allows(BoolExpr condition, CancellationToken cancellation = default) =>
        _witnesses.Exists(witness => witness[condition]) || Find([condition], cancellation).Status != SolveStatus.Unsatisfiable;

    /// <summary>
    /// A minimal set of rules and choices that rule out a condition, such as <c>colour == 3</c>. Each member is a
    /// <see cref="Statement"/> of the catalogue, or one of the <see cref="Choices"/>. For a dead end, ask about <c>true</c>.
    /// </summary>
    public Conflict<object> WhyNot(BoolExpr condition, CancellationToken cancellation = default)
    {
        Model question = _model.Copy();
        _choices.ForEach(choice => question.Add(choice));
        Statement[] suspects = [.. question.Statements];
        question.Add(condition);
        using var diagnoser = new Diagnoser<Statement>(question.Problem, suspects, statement => [statement.Origin], _solver.Options);
        Conflict<Statement> found = diagnoser.FindConflict(suspects, cancellation);
        return new Conflict<object>(found.Status, new Listed<object>(found.Members.Select(Meaning)), found.IsMinimal);

        object Meaning(Statement member) => member.Number < _rules.Count ? _rules[member.Number] : _choices[member.Number - _rules.Count];
    }

    /// <inheritdoc/>
    public void Dispose() => _solver.Dispose();

    private SolveResult Find(BoolExpr[] wishes, CancellationToken cancellation)
    {
        SolveResult result = _solver.Solve([.. _choices, .. wishes], cancellation);
        if (result.Solution is { IsProved: true } witness)
        {
            _witnesses.RemoveRange(0, Math.Max(0, _witnesses.Count + 1 - MostWitnesses));
            _witnesses.Add(witness);
        }

        return result;
    }
}

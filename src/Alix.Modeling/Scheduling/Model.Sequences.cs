namespace Alix;

// Machines with set-ups.
public sealed partial class Model
{
    /// <summary>
    /// The present tasks run one after another, and each starts no earlier than the end of the one directly before it, plus the
    /// set-up between their families. The set-ups need not obey the triangle inequality.
    /// </summary>
    /// <param name="tasks">The tasks.</param>
    /// <param name="setups">A row for each family, with the time that it takes to change to each family.</param>
    /// <param name="families">The family of each task, from 0. Null makes each task a family of its own.</param>
    /// <param name="name">A name for explanations, spies and selectors.</param>
    /// <exception cref="InputException">The matrix is not square, a set-up is negative, or a task has no family in it.</exception>
    public TaskSequence Sequence(
        IEnumerable<TaskVar> tasks, IEnumerable<IEnumerable<long>> setups, IEnumerable<int>? families = null, string? name = null)
    {
        TaskVar[] all = [.. tasks];
        var matrix = new SquareMatrix(setups, $"the set-ups of {name ?? nameof(Sequence)}");
        if (families is null && matrix.Side != all.Length)
        {
            throw new InputException(FormattableString.Invariant(
                $"{name ?? nameof(Sequence)} has {matrix.Side} rows of set-ups for {all.Length} tasks; give a row for each task, or the families"));
        }

        return new TaskSequence(this, all, [.. (families ?? Enumerable.Range(0, all.Length)).Select(family => (long)family)], matrix, name);
    }

    /// <inheritdoc cref="Sequence(IEnumerable{TaskVar}, IEnumerable{IEnumerable{long}}, IEnumerable{int}?, string?)"/>
    public TaskSequence Sequence(
        IEnumerable<TaskVar> tasks, IEnumerable<IEnumerable<int>> setups, IEnumerable<int>? families = null, string? name = null) =>
        Sequence(tasks, SquareMatrix.Widened(setups), families, name);
}

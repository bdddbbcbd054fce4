namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>A task as one constraint has it.</summary>
/// <param name="Resource">The number of the resource; -1 in a calendar.</param>
/// <param name="Item">Its place in the constraint.</param>
/// <param name="Start">Its start.</param>
/// <param name="Duration">Its duration; in a calendar, its work.</param>
/// <param name="Demand">Its demand.</param>
/// <param name="Present">Where it takes place.</param>
/// <param name="Source">The constraint.</param>
internal sealed record TaskItem(int Resource, int Item, IntView Start, IntView Duration, IntView Demand, Atom Present, Constraint Source)
{
    public bool IsPausing => Resource < 0 && Source[6].Number == 1;

    /// <summary>Whether it takes a place on its machine even if it takes no time.</summary>
    public bool IsStrict => Source.Kind == "sequence" || (Source.Kind == "disjunctive" && Source[3].Number == 1);

    /// <summary>The variables that say whether and how it runs.</summary>
    public IEnumerable<int> Switches => ((int[])[Duration.Variable, Demand.Variable, Present.Variable]).Where(variable => variable != 0);
}

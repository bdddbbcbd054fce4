namespace Alix.LocalSearch.Neighbourhoods;

/// <summary>
/// A few good solutions. A new one takes the place of the one that it is most like, so they stay diverse (De Jong, 1975).
/// </summary>
/// <param name="variables">The variables that tell them apart.</param>
/// <param name="cost">What they are judged by.</param>
internal sealed class SolutionPool(int[] variables, IntView cost)
{
    private const int Size = 4;

    private readonly List<Valuation> _members = [];

    /// <summary>The better of two at random.</summary>
    public Valuation Draw(Random random)
    {
        (Valuation one, Valuation other) = (_members[random.Next(_members.Count)], _members[random.Next(_members.Count)]);
        return one[cost] <= other[cost] ? one : other;
    }

    /// <summary>Takes a solution, and lets go of those that cost more than a limit.</summary>
    public void Add(Valuation solution, long mostCost)
    {
        _members.RemoveAll(member => member[cost] > mostCost || Distance(member, solution) == 0);
        if (_members.Count == Size)
        {
            Valuation best = _members.MinBy(member => member[cost])!;
            _members.Remove(_members.Where(member => member != best || solution[cost] <= best[cost])
                .MinBy(member => Distance(member, solution))!);
        }

        _members.Add(solution);
    }

    private int Distance(Valuation one, Valuation other) => variables.Count(variable => one.Min(variable) != other.Min(variable));
}

namespace Alix.Core;

/// <summary>The part of a solution that a large-neighbourhood search keeps, while it searches the rest again.</summary>
/// <param name="solution">The solution.</param>
/// <param name="variables">The variables that the search is about.</param>
/// <param name="freedShare">About how much to set free, from 0 to 1.</param>
/// <param name="random">Random numbers.</param>
public sealed class Fragment(Valuation solution, IReadOnlyList<int> variables, double freedShare, Random random)
{
    private readonly List<int> _kept = [];
    private readonly List<Constraint> _added = [];
    private readonly HashSet<Constraint> _dropped = [];

    /// <summary>The solution.</summary>
    public Valuation Solution => solution;

    /// <summary>The variables that the search is about; there is at least one.</summary>
    public IReadOnlyList<int> Variables => variables;

    /// <summary>
    /// About how much to set free, from 0 to 1. It grows while the searches end early, and shrinks while they do not end.
    /// </summary>
    public double FreedShare => freedShare;

    /// <summary>Random numbers from the seed of this search.</summary>
    public Random Random => random;

    /// <summary>The variables that keep their values.</summary>
    public IReadOnlyList<int> Kept => _kept;

    /// <summary>The constraints that hold beside the model's.</summary>
    public IReadOnlyList<Constraint> Added => _added;

    /// <summary>The model's constraints that are left out.</summary>
    public IReadOnlySet<Constraint> Dropped => _dropped;

    /// <summary>That share of a number of things, but at least one.</summary>
    public int FreedOf(int count) => Math.Min(count, Math.Max(1, (int)(count * freedShare)));

    /// <summary>Has a variable keep its value.</summary>
    public void Keep(int variable) => _kept.Add(variable);

    /// <summary>Has a constraint hold, such as the order of two tasks. Only a search that solves smaller problems heeds this.</summary>
    public void Add(Constraint constraint) => _added.Add(constraint);

    /// <summary>Leaves out one of <see cref="Workspace.Constraints"/>, which the added ones make needless.</summary>
    public void Drop(Constraint constraint) => _dropped.Add(constraint);
}

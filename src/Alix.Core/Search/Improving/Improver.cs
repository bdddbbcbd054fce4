namespace Alix.Core;

/// <summary>What an <see cref="Improver"/> asks for, in the units of <see cref="Workspace.Work"/>.</summary>
/// <param name="Patience">How much work it may need to find something. Its share falls once it has spent that much in vain.</param>
/// <param name="Delay">How much work the search should do before its first turn.</param>
/// <param name="Weight">Until then, its work over that of the tree search.</param>
public readonly record struct Bid(long Patience, long Delay = 0, double Weight = 1);

/// <summary>One turn of an <see cref="Improver"/>.</summary>
public interface ITurn
{
    /// <summary>The best solution so far, if there is one. It is the same object until there is a better one.</summary>
    Valuation? Best { get; }

    /// <summary>Whether the search could not complete this improver's last proposal. It is true for one turn.</summary>
    bool WasRefused { get; }

    /// <summary>Counts work, in about the reads of one number. Returns false once the turn is over.</summary>
    bool Spend(long work);

    /// <summary>Offers atoms that should lead to a solution. A later offer replaces one that the search has not tried yet.</summary>
    /// <param name="atoms">The values of the variables that matter; propagation and search give the others theirs.</param>
    /// <param name="cost">What the solution costs at most, if that is known.</param>
    void Propose(IReadOnlyList<Atom> atoms, long? cost);
}

/// <summary>Gives one improver a turn or, once in each search, asks all of them for a <see cref="Bid"/>.</summary>
/// <param name="Holder">The name of the improver whose turn it is.</param>
/// <param name="Terms">The turn.</param>
/// <param name="Bids">If not null, this is no turn: each improver that has something to do adds its name and its bid.</param>
public readonly record struct Turn(string? Holder, ITurn? Terms, IDictionary<string, Bid>? Bids = null)
{
    /// <inheritdoc/>
    public override string ToString() => Holder is null ? "Turn { bids }" : $"Turn {{ {Holder} }}";
}

/// <summary>
/// A local search. It works on a solution of its own, beside the tree search, and proposes what it finds. Wire the <c>turn</c> of a
/// <c>local-search</c> to its <c>turn</c>. It reads the model from <see cref="Workspace.Constraints"/>, and narrows no domain.
/// </summary>
public abstract class Improver : Component
{
    /// <summary>Declares the input <c>turn</c>.</summary>
    /// <param name="context">What it is made with.</param>
    protected Improver(ComponentContext context)
        : base(context, "improver") => Input("turn", "asks for a bid, or gives a turn").Takes<Turn>(Answer);

    /// <summary>What this search is for.</summary>
    protected Goal Goal { get; private set; } = new();

    /// <summary>Called at the root before each search. An override must call this one.</summary>
    public override void Begin(Goal goal) => Goal = goal;

    /// <summary>Called once in a search, before any turn. Returns null if the model offers it nothing to do.</summary>
    protected abstract Bid? Prepare();

    /// <summary>Works until <see cref="ITurn.Spend"/> says to stop. Returns false if it wants no further turn in this search.</summary>
    protected abstract bool Improve(ITurn turn);

    private bool Answer(in Turn turn)
    {
        if (turn.Bids is { } bids && Prepare() is { } bid)
        {
            bids[Name] = bid;
        }

        return turn.Holder != Name || Improve(turn.Terms!);
    }
}

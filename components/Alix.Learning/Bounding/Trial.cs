namespace Alix.Learning.Bounding;

/// <summary>How a <see cref="Trial"/> has ended.</summary>
internal enum Verdict
{
    /// <summary>It has not.</summary>
    Pending,

    /// <summary>The assumptions cannot hold together.</summary>
    Refuted,

    /// <summary>The search has found a solution under them.</summary>
    Solved,

    /// <summary>It has ended without an answer.</summary>
    GivenUp,
}

/// <summary>A short search under assumptions. They are ordinary decisions, so all that is learnt under them stays true.</summary>
/// <param name="assumptions">The atoms, in the order of deciding.</param>
/// <param name="patience">The failures that it may take; with 0, it only propagates.</param>
internal sealed class Trial(Atom[] assumptions, long patience)
{
    public Atom[] Assumptions => assumptions;

    public long Patience => patience;

    public long Failures { get; set; }

    public Verdict Verdict { get; set; }

    /// <summary>Once refuted: the assumptions to blame, the last to be decided first.</summary>
    public Atom[] Core { get; set; } = [];

    /// <summary>Whether it only takes the search to the root, below the premises.</summary>
    public bool IsVisitToRoot { get; private init; }

    public static Trial VisitToRoot() => new([], 0) { IsVisitToRoot = true };
}

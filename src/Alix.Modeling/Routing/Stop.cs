namespace Alix;

/// <summary>A visit that a fleet makes; see <see cref="Routes"/>.</summary>
/// <param name="Place">Its row and column in the matrices. Several stops can share a place.</param>
public sealed record Stop(int Place)
{
    /// <summary>How much of a vehicle's capacity it takes.</summary>
    public long Demand { get; init; }

    /// <summary>How long the vehicle stays.</summary>
    public long Service { get; init; }

    /// <summary>The earliest time at which service may begin, if any. A vehicle that comes sooner waits.</summary>
    public long? Earliest { get; init; }

    /// <summary>The latest time at which service may begin, if any.</summary>
    public long? Latest { get; init; }

    /// <summary>What it costs to leave it out; null if it must be visited.</summary>
    public long? Penalty { get; init; }
}

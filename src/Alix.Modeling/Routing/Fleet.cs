namespace Alix;

/// <summary>Vehicles that are alike. Each makes at most one tour, from the depot and back.</summary>
/// <param name="Vehicles">How many there are.</param>
public sealed record Fleet(int Vehicles)
{
    /// <summary>The row and column of the depot in the matrices.</summary>
    public int Depot { get; init; }

    /// <summary>The most that the demands on one tour may add up to, if there is a limit.</summary>
    public long? Capacity { get; init; }

    /// <summary>The earliest time at which a vehicle leaves the depot.</summary>
    public long Earliest { get; init; }

    /// <summary>The time by which each vehicle is back. If null, it is late enough for one vehicle to make every stop after the last window.</summary>
    public long? Latest { get; init; }

    /// <summary>What each vehicle that makes a tour adds to <see cref="Routes.Cost"/>.</summary>
    public long FixedCost { get; init; }
}

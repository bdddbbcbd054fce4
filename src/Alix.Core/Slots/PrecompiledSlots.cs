namespace Alix.Core;

/// <summary>
/// Ahead-of-time compilation gives a generic type its code only in the assembly that defines it. Making a slot for each
/// message here, in code that never runs, spares every start the JIT for all of them.
/// </summary>
internal static class PrecompiledSlots
{
    public static OutputSlot[] OneOfEach() =>
    [
        Of<Backjump>(), Of<Backtrack>(), Of<Change>(), Of<Choice>(), Of<Conflict>(), Of<Failure>(), Of<Job>(), Of<Narrowed>(),
        Of<NarrowRequest>(), Of<Nogood>(), Of<Posting>(), Of<Signal>(), Of<SolutionFound>(), Of<StateChange>(), Of<Tell>(), Of<Undo>(),
        Of<PresolveRound>(), Of<Reduced>(), Of<Busy>(), Of<PointRequest>(), Of<Relaxed>(), Of<RelaxedChoice>(), Of<Cut>(), Of<SharedSolution>(),
        Of<Lead>(), Of<Retreat>(),
        Of<Proposal>(), Of<Turn>(), Of<FragmentRequest>(),
    ];

    private static OutputSlot<T> Of<T>()
        where T : struct => new("", "");
}

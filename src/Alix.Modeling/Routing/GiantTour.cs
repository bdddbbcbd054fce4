namespace Alix;

/// <summary>
/// Several tours as one circuit. Its nodes are the stops, and then a copy of the depot for each vehicle. A tour leaves its vehicle's
/// copy and ends at any other, and a stop that is left out is its own successor.
/// </summary>
internal static class GiantTour
{
    /// <summary>The copies that may follow a copy, whose vehicle then stays at home. A lone one is then its own successor.</summary>
    public static IntSet CopiesAfter(int copy, int stops, int copies) =>
        copies == 1 ? IntSet.Of(copy) : IntSet.Range(stops, stops + copies - 1).Except(IntSet.Of(copy));

    /// <summary>Adds that the successors form the circuit.</summary>
    public static void Add(StatementBuilder s, IntVar[] next, int stops)
    {
        bool[] isOptional = [.. next.Take(stops).Select((x, stop) => x.Domain.Contains(stop))];
        bool mayBeEmpty = next.Length == stops + 1 && !isOptional.Contains(false);
        s.Add(mayBeEmpty || isOptional.Contains(true) ? "subcircuit" : "circuit", s.Views(next), 0);
        for (int stop = 0; stop < stops && next.Length == stops + 1; stop++)
        {
            s.Require(next[stop] == stop | next[stops] != stops);
        }
    }
}

using static System.FormattableString;

namespace Alix;

/// <summary>Checks the periods that users give, each from a time up to, but not including, another.</summary>
internal static class Periods
{
    /// <summary>The first and the last time in a period.</summary>
    public static (long Min, long Max) Checked(long from, long to, string noun) =>
        from > to ? throw new InputException(Invariant($"the {noun} from {from} to {to} ends before it begins"))
        : from < -Problem.DefaultBound || to > Problem.DefaultBound
            ? throw new InputException(Invariant($"the {noun} from {from} to {to} must lie within ±10^15"))
        : (from, to - 1);
}

namespace Alix.LocalSearch.Reading;

/// <summary>The kinds of constraint that give a result for the values of their other variables.</summary>
internal static class Functions
{
    /// <summary>What stands for no result, as after a division by zero.</summary>
    public const long Undefined = long.MinValue;

    /// <summary>The result, and how to work it out from values by variable; null for another kind.</summary>
    public static (IntView Result, Func<long[], long> Evaluate)? Of(Constraint c) => c.Kind switch
    {
        "element" => (c[2].View, Lookup(c[0].View, c[1].Numbers)),
        "element-var" => (c[2].View, Lookup(c[0].View, c[1].Views)),
        "element-2d" => (c[4].View, Cell(c[0].View - c[5].Number, c[1].View - c[6].Number, c[2].Views, c[3].Number)),
        "maximum" => (c[1].View, Maximum(c[0].Views)),
        "calendar" when c[6].Number == 1 =>
            (c[2].View, Length(c[0].View, c[1].View, c[3].Atoms[0], new Breaks(c[4].Numbers.Zip(c[5].Numbers)))),
        "abs" => (c[1].View, Binary(c[0].View, default, (x, _) => Math.Abs(x))),
        "times" => (c[2].View, Binary(c[0].View, c[1].View, Product)),
        "divide" => (c[2].View, Binary(c[0].View, c[1].View, (x, y) => y == 0 ? Undefined : x / y)),
        "modulo" => (c[2].View, Binary(c[0].View, c[1].View, (x, y) => y == 0 ? Undefined : x % y)),
        _ => null,
    };

    /// <summary>Whether a variable is the result of a constraint, and none of its operands.</summary>
    public static bool Defines(Constraint c, int variable)
    {
        int mentions = c.Condition.Variable == variable ? 1 : 0;
        if (ResultOf(c)?.Variable != variable)
        {
            return false;
        }

        foreach (Argument argument in c.Arguments)
        {
            for (int i = 0; i < argument.VariableCount; i++)
            {
                mentions += argument.VariableAt(i) == variable ? 1 : 0;
            }
        }

        return mentions == 1;
    }

    public static long At(this IntView x, long[] values) => x.ValueAt(values[x.Variable]);

    private static IntView? ResultOf(Constraint c) => c.Kind switch
    {
        "element" or "element-var" or "times" or "divide" or "modulo" => c[2].View,
        "element-2d" => c[4].View,
        "calendar" when c[6].Number == 1 => c[2].View,
        "maximum" or "abs" => c[1].View,
        _ => null,
    };

    private static Func<long[], long> Lookup(IntView index, long[] items) =>
        values => index.At(values) is var i && (ulong)i < (ulong)items.Length ? items[i] : Undefined;

    private static Func<long[], long> Lookup(IntView index, IntView[] items) =>
        values => index.At(values) is var i && (ulong)i < (ulong)items.Length ? items[i].At(values) : Undefined;

    private static Func<long[], long> Cell(IntView row, IntView column, IntView[] items, long columns) => values =>
    {
        (long r, long c) = (row.At(values), column.At(values));
        return c >= 0 && c < columns && r >= 0 && r < items.Length / columns ? items[(r * columns) + c].At(values) : Undefined;
    };

    private static Func<long[], long> Maximum(IntView[] items) => values =>
    {
        long largest = Undefined;
        foreach (IntView item in items)
        {
            largest = Math.Max(largest, item.At(values));
        }

        return largest;
    };

    private static Func<long[], long> Length(IntView start, IntView work, Atom present, Breaks breaks) => values =>
    {
        (long from, long needed) = (start.At(values), work.At(values));
        return needed == 0 || !present.HoldsAt(values[present.Variable]) ? needed
            : breaks.FirstGap(from, 1) == from ? needed + breaks.Pause(from, needed)
            : Undefined;
    };

    private static long Product(long x, long y) => Math.Clamp(Arithmetic.MultiplySaturated(x, y), -IntView.Limit, IntView.Limit);

    private static Func<long[], long> Binary(IntView x, IntView y, Func<long, long, long> apply) =>
        values => apply(x.At(values), y.At(values));
}

using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Evaluation;

/// <summary>A function and its result.</summary>
internal sealed class FunctionCheck(Constraint constraint, IntView result, Func<long[], long> evaluate, int[] scope, long[] values)
    : Check(scope, constraint.Condition, values)
{
    private readonly (IntView Index, IntView[] Items)? _lookup = constraint.Kind == "element-var"
        ? (constraint[0].View, constraint[1].Views)
        : null;

    public override int Work { get; } = 8 + (constraint.Kind == "maximum" ? scope.Length : 0);

    // Of the items of a lookup, only the one that it finds matters.
    public override int AnySlot(ref Dice dice)
    {
        if (_lookup is not var (index, items) || (ulong)index.At(Values) >= (ulong)items.Length)
        {
            return base.AnySlot(ref dice);
        }

        IntView chosen = dice.Below(3) switch { 0 => index, 1 => result, _ => items[index.At(Values)] };
        return Array.IndexOf(Scope, chosen.Variable) is >= 0 and int slot ? slot : base.AnySlot(ref dice);
    }

    protected override long Excess() => evaluate(Values) is not Functions.Undefined and var value ? Math.Abs(value - result.At(Values)) : 1;

    protected override void NarrowBody(int slot, ref Interval interval)
    {
        if (Scope[slot] == result.Variable && evaluate(Values) is not Functions.Undefined and var value)
        {
            interval.Impose(result >= value);
            interval.Impose(result <= value);
        }
    }
}

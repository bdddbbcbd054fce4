using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Evaluation;

/// <summary>A function and its result.</summary>
internal sealed class FunctionCheck(Constraint constraint, IntView result, Func<long[], long> evaluate, int[] scope, long[] values)
    : Check(scope, constraint.Condition, values)
{
    public override int Work { get; } = 8 + (constraint.Kind == "maximum" ? scope.Length : 0);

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

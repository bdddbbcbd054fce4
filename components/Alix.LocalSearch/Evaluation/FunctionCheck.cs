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

/// <summary>Any other constraint, measured as a whole.</summary>
internal sealed class GaugedCheck(Constraint constraint, Func<long> gauge, int[] scope,
    long[] values) : Check(scope, constraint.Condition, values)
{
    private const int WorkOfVariable = 16;

    public override int Work { get; } = WorkOfVariable * (scope.Length + 2)
        + (constraint.Kind is "table" or "negative-table" ? constraint[1].Numbers.Length / 2 : 0);

    protected override long Excess() => gauge();
}

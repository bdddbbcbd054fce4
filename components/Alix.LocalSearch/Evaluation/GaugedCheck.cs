namespace Alix.LocalSearch.Evaluation;

/// <summary>Any other constraint, measured as a whole.</summary>
internal sealed class GaugedCheck(Constraint constraint, Func<long> gauge, int[] scope, long[] values)
    : Check(scope, constraint.Condition, values)
{
    private const int WorkOfVariable = 16;

    public override int Work { get; } = WorkOfVariable * (scope.Length + 2)
        + (constraint.Kind is "table" or "negative-table" ? constraint[1].Numbers.Length / 2 : 0);

    protected override long Excess() => gauge();
}

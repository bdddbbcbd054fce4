using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Evaluation;

/// <summary>A row, with a running sum. Its parts take the first slots.</summary>
internal sealed class RowCheck(Row row, int[] scope, long[] values) : Check(scope, row.Condition, values)
{
    private readonly Part[] _parts = row.Parts;
    private long _sum = row.Parts.Sum(part => part.At(values[part.Variable]));

    public override void Moved(int slot, long from, long to)
    {
        if (slot < _parts.Length)
        {
            _sum += _parts[slot].At(to) - _parts[slot].At(from);
        }
    }

    protected override long Excess() => ExcessAt(_sum);

    protected override bool IsInBody(int slot) => slot < _parts.Length;

    protected override void NarrowBody(int slot, ref Interval interval)
    {
        Part part = _parts[slot];
        long rest = _sum - part.At(Values[part.Variable]), room = row.Bound - rest;
        if (part is { Weight: 0, Atoms: [var (atom, weight)] })
        {
            interval.Impose(ExcessAt(rest + weight) > 0 ? !atom : ExcessAt(rest) > 0 ? atom : IntView.Of(part.Variable) >= interval.Min);
        }
        else if (part.IsLinear && row.Sense == Sense.NotEqual)
        {
            if (room % part.Weight == 0)
            {
                interval.Impose(Atom.Of(part.Variable, Relation.NotEqual, room / part.Weight));
            }
        }
        else if (part.IsLinear)
        {
            if (row.Sense == Sense.Equal || part.Weight > 0)
            {
                interval.Max = Math.Min(interval.Max, Arithmetic.FloorDiv(room, part.Weight));
            }

            if (row.Sense == Sense.Equal || part.Weight < 0)
            {
                interval.Min = Math.Max(interval.Min, Arithmetic.CeilDiv(room, part.Weight));
            }
        }
    }

    private long ExcessAt(long sum) => row.Sense switch
    {
        Sense.AtMost => Math.Max(0, sum - row.Bound),
        Sense.Equal => Math.Abs(sum - row.Bound),
        _ => sum == row.Bound ? 1 : 0,
    };
}

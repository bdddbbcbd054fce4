using Alix.LocalSearch.Reading;
using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Evaluation;

/// <summary>The values that a variable could still take, while its definition is worked out.</summary>
internal record struct Interval(long Min, long Max)
{
    public readonly bool IsEmpty => Min > Max;

    public void Impose(Atom atom)
    {
        bool isExcluded = atom.Relation == Relation.NotEqual;
        Min = atom.Relation is Relation.AtLeast or Relation.Equal
            ? Math.Max(Min, atom.Value)
            : isExcluded && atom.Value == Min ? Min + 1 : Min;
        Max = atom.Relation is Relation.AtMost or Relation.Equal
            ? Math.Min(Max, atom.Value)
            : isExcluded && atom.Value == Max ? Max - 1 : Max;
    }
}

/// <summary>One constraint over the values of a <see cref="Network"/>: how far it is from holding.</summary>
/// <param name="scope">Its variables; a slot is a place among them.</param>
/// <param name="condition">Where it must hold.</param>
/// <param name="values">The values of all variables.</param>
internal abstract class Check(int[] scope, Atom condition, long[] values)
{
    // Sums of violations must not overflow.
    private const long LargestViolation = 1L << 32;

    public int[] Scope => scope;

    /// <summary>The work of one evaluation.</summary>
    public virtual int Work => 4;

    protected long[] Values => values;

    private bool Applies => condition.HoldsAt(values[condition.Variable]);

    public static Check Of(Formulation model, int index, long[] values)
    {
        (Constraint constraint, int[] scope) = (model.Constraints[index], model.Scopes[index]);
        return model.Rows[index] is { } row ? new RowCheck(row, scope, values)
            : Functions.Of(constraint) is var (result, evaluate) ? new FunctionCheck(constraint, result, evaluate, scope, values)
            : Gauges.Of(constraint, values) is { } gauge ? new GaugedCheck(constraint, gauge, scope, values)
            : new GaugedCheck(constraint, Gauges.OfDefinition(model, constraint, values), scope, values);
    }

    /// <summary>0 if it holds.</summary>
    public long Violation() => Applies ? Math.Min(Excess(), LargestViolation) : 0;

    /// <summary>The slot of a random variable that matters at the present values. The scope must not be empty.</summary>
    public virtual int AnySlot(ref Dice dice) => dice.Below(scope.Length);

    public virtual void Moved(int slot, long from, long to)
    {
    }

    /// <summary>Leaves of the values of one variable those with which it holds, as far as an interval can say.</summary>
    public void Narrow(int slot, ref Interval interval)
    {
        if (scope[slot] == condition.Variable && !IsInBody(slot))
        {
            if (Excess() > 0)
            {
                interval.Impose(!condition);
            }
        }
        else if (Applies)
        {
            NarrowBody(slot, ref interval);
        }
    }

    protected abstract long Excess();

    protected virtual bool IsInBody(int slot) => false;

    protected virtual void NarrowBody(int slot, ref Interval interval)
    {
    }
}

namespace Alix.LocalSearch.Routes.Reading;

/// <summary>A variable that picks an arc: the successor of a node, or its predecessor.</summary>
/// <param name="Node">The node.</param>
/// <param name="Other">The node at the other end, from 0.</param>
/// <param name="IsPredecessor">Whether the arc comes from the other node.</param>
/// <param name="Values">The values of the variable that name a node.</param>
internal sealed record Selector(int Node, IntView Other, bool IsPredecessor, long[] Values)
{
    public (int From, int To) ArcAt(long value) => IsPredecessor ? ((int)Other.ValueAt(value), Node) : (Node, (int)Other.ValueAt(value));

    public IEnumerable<long> ValuesWhere(Atom atom) => atom.Relation == Relation.Equal
        ? Array.BinarySearch(Values, atom.Value) >= 0 ? [atom.Value] : []
        : Values.Where(atom.HoldsAt);
}

/// <summary>A constant and up to two variables with weights: what an expression comes to once an arc is chosen.</summary>
internal readonly record struct Form(long Constant, int First = 0, long FirstWeight = 0, int Second = 0, long SecondWeight = 0)
{
    /// <summary>The form of an expression that has no value, or too many variables.</summary>
    public static Form None => new(0, -1);

    public bool IsNone => First < 0;

    public bool IsConstant => First == 0;

    public static Form Of(IntView x) => new(x.Offset, x.Variable, x.IsConstant ? 0 : x.Scale);

    public Form Plus(Form other, long factor) => IsNone || other.IsNone ? None
        : (this with { Constant = Constant + (factor * other.Constant) })
            .Plus(other.First, factor * other.FirstWeight)
            .Plus(other.Second, factor * other.SecondWeight);

    private Form Plus(int variable, long weight)
    {
        if (weight == 0 || IsNone)
        {
            return this;
        }

        Form sum = First == 0 || First == variable ? this with { First = variable, FirstWeight = FirstWeight + weight }
            : Second == 0 || Second == variable ? this with { Second = variable, SecondWeight = SecondWeight + weight }
            : None;
        return sum.IsNone ? sum
            : sum.FirstWeight == 0 ? new Form(sum.Constant, sum.Second, sum.SecondWeight)
            : sum.SecondWeight == 0 ? new Form(sum.Constant, sum.First, sum.FirstWeight)
            : sum;
    }
}

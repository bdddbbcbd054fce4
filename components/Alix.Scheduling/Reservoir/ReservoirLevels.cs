namespace Alix.Scheduling;

/// <summary>The level of a reservoir stays from its least to its most. The floor is the ceiling of the negated level.</summary>
internal sealed class ReservoirLevels(Constraint constraint) : Operator
{
    private readonly Ceiling[] _sides =
    [
        new(constraint[0].Views, constraint[1].Views, constraint[2].Atoms, constraint[3].Number, constraint[5].Number),
        new(
            constraint[0].Views,
            Array.ConvertAll(constraint[1].Views, change => -change),
            constraint[2].Atoms,
            -(Int128)constraint[3].Number,
            -(Int128)constraint[4].Number),
    ];

    public override Priority Priority => Priority.Quadratic;

    public static Operator? Create(Constraint c, OperatorHost host)
    {
        if (c[3].Number < c[4].Number || c[3].Number > c[5].Number)
        {
            host.Post(Basic.Clause());
            return null;
        }

        return new ReservoirLevels(c);
    }

    public override void Attach(OperatorHost host)
    {
        host.Watch(constraint[0].Views, Events.Bounds);
        host.Watch(constraint[1].Views, Events.Bounds);
        foreach (Atom present in constraint[2].Atoms.Where(atom => atom.Variable != 0))
        {
            host.Watch(present);
            host.Watch(!present);
        }
    }

    public override Outcome Narrow(Store store)
    {
        store.Budget.Heed(_sides.Length * constraint[0].Views.Length);
        for (int side = 0; side < _sides.Length; side++)
        {
            if (!_sides[side].Narrow(store, side))
            {
                return Outcome.Failed;
            }
        }

        return Outcome.Sleep;
    }

    public override void Explain(Explanation why) => _sides[why.Note[0]].Explain(why);
}

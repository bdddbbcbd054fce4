namespace Alix.Scheduling;

/// <summary>Where boxes begin, and how far they reach, along one axis.</summary>
internal sealed record Axis(IntView[] Starts, IntView[] Sizes)
{
    /// <summary><c>Starts[first] + Sizes[first] ≤ Starts[second]</c>, where the condition holds.</summary>
    public Constraint Precedence(int first, int second, Atom condition = default) =>
        Basic.LinearLessEqual([1, 1, -1], [Starts[first], Sizes[first], Starts[second]], 0, condition);

    /// <summary>Whether two boxes begin a constant distance apart.</summary>
    public bool MoveTogether(int first, int second) =>
        Starts[first].Variable == Starts[second].Variable && Starts[first].Scale == Starts[second].Scale;
}

/// <summary>
/// Boxes that must not overlap: of any two, one is exempt or one ends before the other begins along some axis. Tasks on a
/// disjunctive resource are boxes with one axis.
/// </summary>
/// <param name="Axes">The axes.</param>
/// <param name="Exemptions">For each box, the atoms that each let it lie anywhere: it is absent, or it is flat.</param>
internal sealed record Boxes(Axis[] Axes, Atom[][] Exemptions)
{
    public int Count => Exemptions.Length;

    /// <summary>Reads a disjunctive constraint, and posts that its durations are not negative.</summary>
    public static Boxes OfDisjunctive(Constraint c, OperatorHost host)
    {
        TaskSet.PostNonNegative(host, c[1].Views);
        return OfMachine(c, host.Store);
    }

    /// <summary>Reads the tasks of a disjunctive constraint or of a sequence.</summary>
    public static Boxes OfMachine(Constraint c, Store store) =>
        Of([new Axis(c[0].Views, c[1].Views)], c[2].Atoms, c.Kind != Kinds.Disjunctive || c[3].Number != 0, store);

    public static Boxes OfDiffn(Constraint c, OperatorHost host) =>
        Of([new Axis(c[0].Views, c[2].Views), new Axis(c[1].Views, c[3].Views)], new Atom[c[0].Views.Length], c[4].Number != 0, host.Store);

    /// <summary>The pairs that the declared domains do not keep apart.</summary>
    public IEnumerable<(int First, int Second)> PairsThatMayOverlap(Store store)
    {
        int[] boxes = [.. Enumerable.Range(0, Count).Where(box => !Exemptions[box].Any(atom => atom.IsAlwaysTrue))];
        for (int i = 0; i < boxes.Length; i++)
        {
            store.Budget.Heed(boxes.Length - i);
            for (int j = i + 1; j < boxes.Length; j++)
            {
                if (!AlwaysPrecedes(store, boxes[i], boxes[j]) && !AlwaysPrecedes(store, boxes[j], boxes[i]))
                {
                    yield return (boxes[i], boxes[j]);
                }
            }
        }
    }

    /// <summary>Watches all that can take a way of keeping apart from a box. With <paramref name="tagged"/>, the box is the tag.</summary>
    public void Watch(OperatorHost host, bool tagged)
    {
        foreach (Axis axis in Axes)
        {
            host.Watch(axis.Starts, Events.Bounds, tagged);
            host.Watch(axis.Sizes, Events.Min, tagged);
        }

        for (int box = 0; box < Count; box++)
        {
            foreach (Atom exemption in Exemptions[box].Where(atom => atom.Variable != 0))
            {
                host.Watch(!exemption, tagged ? box : -1);
            }
        }
    }

    private static Boxes Of(Axis[] axes, Atom[] present, bool strict, Store store)
    {
        Atom IsFlat(IntView size) =>
            strict || !store.DeclaredContains(size, 0) ? Atom.False : store.DeclaredMin(size) == 0 ? size <= 0 : size.Is(0);

        return new Boxes(axes, [.. present.Select((isPresent, box) =>
            axes.Select(axis => IsFlat(axis.Sizes[box])).Append(!isPresent).Where(atom => !atom.IsAlwaysFalse).Distinct().ToArray())]);
    }

    private bool AlwaysPrecedes(Store store, int first, int second)
    {
        foreach ((IntView[] starts, IntView[] sizes) in Axes)
        {
            if (store.DeclaredMax(starts[first]) + store.DeclaredMax(sizes[first]) <= store.DeclaredMin(starts[second]))
            {
                return true;
            }
        }

        return false;
    }
}

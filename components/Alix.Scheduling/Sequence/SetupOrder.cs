namespace Alix.Scheduling;

/// <summary>
/// The order atoms of a machine with set-ups: of two present tasks, one ends at least their lag before the other starts. Where
/// each lag is the set-up itself, nothing else is needed, since every tournament has a Hamiltonian path (Rédei, 1934).
/// </summary>
internal sealed class SetupOrder
{
    private readonly Machine _machine;
    private readonly OperatorHost _host;
    private readonly PrecedenceList _precedences;
    private readonly Atom[][] _before;

    /// <summary>Makes the atoms, and posts what they mean.</summary>
    public SetupOrder(Machine machine, OperatorHost host)
    {
        (_machine, _host) = (machine, host);
        _precedences = new PrecedenceList(new Axis(machine.Starts, machine.Padded().Durations));
        _before = Array.ConvertAll(machine.Starts, _ => new Atom[machine.Count]);
        for (int first = 0; first < machine.Count; first++)
        {
            host.Store.Budget.Heed(machine.Count);
            for (int second = first + 1; second < machine.Count; second++)
            {
                PostPair(first, second);
            }
        }

        _precedences.Post(host);
    }

    /// <summary>Posts that a task's successor comes after it and its whole set-up, and that no task lies beyond the ends.</summary>
    public void Link(IntView[] next)
    {
        int ends = _machine.Count;
        for (int task = 0; task < ends; task++)
        {
            _host.Store.Budget.Heed(ends);
            for (int other = 0; other < ends; other++)
            {
                if (other == task)
                {
                    continue;
                }

                PostClause(next[task].IsNot(other), _before[task][other]);
                PostClause(next[task].IsNot(ends), !_before[task][other]);
                PostClause(next[ends].IsNot(task), !_before[other][task]);
                if (_machine.Setup(task, other) > _machine.Lag(task, other))
                {
                    _host.Post(_machine.Apart(task, other, _machine.Setup(task, other), next[task].Is(other)));
                }
            }
        }
    }

    private void PostPair(int first, int second)
    {
        (Atom one, Atom other) = (_machine.Present[first], _machine.Present[second]);
        if (one.IsAlwaysTrue && other.IsAlwaysTrue)
        {
            Atom order = CanPrecede(second, first) ? NewOrder(first, second) : Atom.True;
            _precedences.Add(first, second, order, reversible: true);
            PostLag(first, second, order);
            PostLag(second, first, !order);
            return;
        }

        Atom forward = PostWay(first, second), backward = PostWay(second, first);
        PostClause(!forward, !backward);
        PostClause(!one, !other, forward, backward);
    }

    private Atom PostWay(int before, int after)
    {
        Atom order = NewOrder(before, after);
        if (!order.IsAlwaysFalse)
        {
            _precedences.Add(before, after, order, reversible: false);
        }

        PostLag(before, after, order);

        // An absent task is ordered with no other, which spares the search those decisions.
        PostClause(!order, _machine.Present[before]);
        PostClause(!order, _machine.Present[after]);
        return order;
    }

    // The precedences cover the least set-up of each task, and find rings. Only a longer lag takes a constraint of its own.
    private void PostLag(int before, int after, Atom order)
    {
        _before[before][after] = order;
        if (!order.IsAlwaysFalse && _machine.Lag(before, after) > _machine.Padding(before))
        {
            _host.Post(_machine.Apart(before, after, _machine.Lag(before, after), order));
        }
    }

    private Atom NewOrder(int before, int after) =>
        CanPrecede(before, after) ? _host.NewBoolean($"({NameOf(before)} before {NameOf(after)})") : Atom.False;

    private bool CanPrecede(int before, int after)
    {
        Store store = _host.Store;
        Int128 end = store.DeclaredMin(_machine.Starts[before]) + store.DeclaredMin(_machine.Durations[before]);
        return end + _machine.Lag(before, after) <= store.DeclaredMax(_machine.Starts[after]);
    }

    private string NameOf(int task)
    {
        IntView start = _machine.Starts[task];
        return start.IsConstant ? _host.Store.Describe(start) : _host.Store.NameOf(start.Variable);
    }

    private void PostClause(params Atom[] atoms)
    {
        if (!Array.Exists(atoms, atom => atom.IsAlwaysTrue))
        {
            _host.Post(Basic.Clause(Array.FindAll(atoms, atom => !atom.IsAlwaysFalse)));
        }
    }
}

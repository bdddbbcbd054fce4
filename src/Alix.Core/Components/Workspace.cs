namespace Alix.Core;

/// <summary>What the components of one solver have in common. It holds data only: whatever happens, happens on wires.</summary>
/// <param name="services">The solver's scope of the container.</param>
/// <param name="operators">The wiring's choice of operators, by kind of constraint.</param>
public sealed class Workspace(IServiceProvider services, IReadOnlyDictionary<string, IReadOnlyList<string>> operators)
{
    private const long EffortOfEvent = 40, EffortOfFailure = 2000, EffortOfAtom = 25;

    // The budget counts the long loops of operators, but also much that the effort has already.
    private const long ReadsPerEffort = 4;

    private readonly Dictionary<Type, object> _shared = [];
    private readonly List<string?> _jobOwners = ["variables", "constraints"];

    /// <summary>The solver's scope of the container.</summary>
    public IServiceProvider Services => services;

    /// <summary>The container's component types, kinds of constraint and operators.</summary>
    public Catalogue Catalogue { get; } = new(services);

    /// <summary>The wiring's choice of operators, by kind of constraint.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Operators => operators;

    /// <summary>The domains.</summary>
    public Store Store { get; } = new();

    /// <summary>The model's constraints after presolve, on the store's variables, without those that operators post. The host sets it.</summary>
    public IReadOnlyList<Constraint> Constraints { get; set; } = [];

    /// <summary>The counters.</summary>
    public Statistics Statistics { get; } = new();

    /// <summary>How many constraints each variable is in.</summary>
    public Degrees Degrees { get; } = new();

    /// <summary>Where jobs wait.</summary>
    public Backlog Backlog { get; } = new();

    /// <summary>What the host has a component do at the moment, for spies.</summary>
    public HostCalls Calls { get; } = new();

    /// <summary>When to stop.</summary>
    public Budget Budget => Store.Budget;

    /// <summary>
    /// What propagation and learning have cost so far, in about the reads of one number. It follows the time more closely than
    /// <see cref="Budget.Work"/> does, and is as repeatable, so components share out the search by it.
    /// </summary>
    public long Effort => (EffortOfEvent * (Store.ChangeCount + Statistics.Propagations)) + (EffortOfFailure * Statistics.Failures)
        + (EffortOfAtom * Store.History.ExplainedAtoms);

    /// <summary>What components have spent beside propagation and learning, such as on a simplex, in the units of <see cref="Effort"/>.</summary>
    public long SideEffort { get; set; }

    /// <summary>All counted work so far. The same run gives the same count on any machine, but another version may not.</summary>
    public long Work => Effort + SideEffort + (Budget.Work / ReadsPerEffort);

    /// <summary>How the solver is put together, for spies. The host sets it before it starts the components.</summary>
    public ICircuit? Circuit { get; set; }

    /// <summary>Which of several solvers on one problem this is, from 0. Spies mark their messages with it.</summary>
    public int Worker { get; set; }

    internal string? LatestComponent { get; set; }

    /// <summary>A number for <see cref="Job.Owner"/>, for a component that has jobs of its own.</summary>
    public short NewJobOwner()
    {
        // Until the circuit stands, whoever asks is the component that is being made.
        _jobOwners.Add(Circuit is null ? LatestComponent : null);
        return (short)(_jobOwners.Count - 1);
    }

    /// <summary>The name of the component behind a <see cref="Job.Owner"/>, if it took the number in its constructor.</summary>
    public string? NameOfJobOwner(short owner) => owner >= 0 && owner < _jobOwners.Count ? _jobOwners[owner] : null;

    /// <summary>This solver's one instance of a table that several components of a family use.</summary>
    /// <typeparam name="T">The type of the table.</typeparam>
    public T Shared<T>(Func<Workspace, T> create)
        where T : class
    {
        // A spy can join from another thread.
        lock (_shared)
        {
            if (!_shared.TryGetValue(typeof(T), out object? instance))
            {
                _shared[typeof(T)] = instance = create(this);
            }

            return (T)instance;
        }
    }
}

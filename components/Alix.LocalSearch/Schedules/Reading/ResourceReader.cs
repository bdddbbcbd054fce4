using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>Reads the resources of a model, and their tasks.</summary>
internal sealed class ResourceReader
{
    public static readonly string[] Kinds = ["disjunctive", "cumulative", "sequence", "diffn"];

    // Rectangles of height 1 lie on machines, if there are not too many rows.
    private const int MostRows = 200;

    private static readonly IntView One = IntView.Constant(1);

    private readonly Formulation _model;

    public ResourceReader(Formulation model)
    {
        _model = model;
        foreach (Constraint c in model.Constraints.Where(c => c.Condition.IsAlwaysTrue))
        {
            switch (c.Kind)
            {
                case "disjunctive":
                    Add(c, 1, c[0].Views, c[1].Views, _ => One, i => c[2].Atoms[i]);
                    break;
                case "cumulative":
                    AddCumulative(c);
                    break;
                case "sequence":
                    AddSequence(c);
                    break;
                case "diffn":
                    _ = TryAddRows(c, c[0].Views, c[2].Views, c[1].Views, c[3].Views)
                        || TryAddRows(c, c[1].Views, c[3].Views, c[0].Views, c[2].Views);
                    break;
                case "calendar":
                    Add(new TaskItem(-1, 0, c[0].View, c[1].View, One, c[3].Atoms[0], c));
                    break;
            }
        }
    }

    public List<Resource> Resources { get; } = [];

    public List<Constraint> Sources { get; } = [];

    /// <summary>The tasks that are not fixed in every way.</summary>
    public List<TaskItem> Items { get; } = [];

    private void AddCumulative(Constraint c)
    {
        long capacity = Math.Max(0, _model.Max(c[4].View));
        bool isMachine = Array.TrueForAll(c[2].Views, x => _model.IsFixed(x.Variable)
            && (_model.Min(x) == 0 || 2 * _model.Min(x) > capacity));
        IntView Demand(int task) => isMachine ? IntView.Constant(Math.Sign(_model.Min(c[2].Views[task]))) : c[2].Views[task];
        Add(c, isMachine ? 1 : capacity, c[0].Views, c[1].Views, Demand, i => c[3].Atoms[i]);
    }

    private void AddSequence(Constraint c)
    {
        Resource machine = Add(c, 1, c[0].Views, c[1].Views, _ => One, i => c[2].Atoms[i]);
        (machine.Setups, machine.FamilyCount) = (c[4].Numbers, (int)Math.Round(Math.Sqrt(c[4].Numbers.Length)));
        machine.Families = Array.ConvertAll(c[3].Numbers, family => (int)family);
        (machine.Successors, machine.Depot) = (Array.ConvertAll(c[5].Views, _model.Plain), machine.Items);
        machine.Nodes = [.. Enumerable.Range(0, machine.Items)];
    }

    private bool TryAddRows(Constraint c, IntView[] starts, IntView[] durations, IntView[] rows, IntView[] heights)
    {
        if (rows.Length == 0 || !Array.TrueForAll(heights, height => _model.Plain(height) == One)
            || (double)rows.Max(_model.Max) - rows.Min(_model.Min) >= MostRows)
        {
            return false;
        }

        for (long row = rows.Min(_model.Min), last = rows.Max(_model.Max); row <= last; row++)
        {
            Add(c, 1, starts, durations, _ => One, i => rows[i].Is(row));
        }

        return true;
    }

    private Resource Add(Constraint c, long capacity, IntView[] starts, IntView[] durations,
        Func<int, IntView> demand, Func<int, Atom> present)
    {
        Resources.Add(new Resource(capacity, starts.Length));
        Sources.Add(c);
        for (int i = 0; i < starts.Length; i++)
        {
            Add(new TaskItem(Resources.Count - 1, i, starts[i], durations[i], demand(i), present(i), c));
        }

        return Resources[^1];
    }

    private void Add(TaskItem item)
    {
        item = item with
        {
            Start = _model.Plain(item.Start),
            Duration = _model.Plain(item.Duration),
            Demand = _model.Plain(item.Demand),
            Present = _model.Plain(item.Present),
        };
        if (item.Present.IsAlwaysFalse || item.Demand == IntView.Constant(0))
        {
            return;
        }

        if (item.Start.IsConstant && item.Resource >= 0 && !item.Switches.Any() && item.Source.Kind != "sequence")
        {
            Resources[item.Resource].Fixed.Add((item.Start.Offset, item.Start.Offset + item.Duration.Offset, item.Demand.Offset));
        }
        else if (item.Start.IsConstant || item.Start.Scale > 0)
        {
            Items.Add(item);
        }
    }
}

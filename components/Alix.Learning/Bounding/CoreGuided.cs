namespace Alix.Learning.Bounding;

/// <summary>Puts core-guided search on the wires. It only lists the model's sums until its first turn.</summary>
internal sealed class CoreGuided : Bounder
{
    private readonly List<Constraint> _sums = [];
    private Reformulation? _rows;
    private Cores? _cores;

    public CoreGuided(ComponentContext context)
        : base(context)
    {
        Input("posted", "a constraint is being added").Takes<Posting>(Note).Passive().NeedsFrom("constraints.posted");
        Input("narrow", "narrows by the objective as the cores have rewritten it").Takes<Signal>(Narrow).NeedsFrom("scheduler.fixpoint");
    }

    protected override double Distance => _cores!.Gap;

    // The first cores always come quickly. While another bound is far ahead, as the relaxation's may be, they count that much less.
    protected override double Gap
    {
        get
        {
            Term head = _rows!.Objective.Head;
            double own = Distance, known = head.Weight * (head.Max(Store) - head.Min(Store) + 1.0);
            return own * Math.Max(1, own / known);
        }
    }

    public override void Start() => _rows = new Reformulation(Store, Name);

    public override void Begin(Goal goal)
    {
        base.Begin(goal);
        _cores = null;
    }

    protected override bool Prepare(IntView cost)
    {
        if (new CostReader(Store, _sums.ConvertAll(PostedSum.Of)).Read(cost) is not { Terms.Count: > 1 } objective)
        {
            return false;
        }

        _rows!.Reset(objective);
        _cores = new Cores(Store, _rows, Patience);
        return true;
    }

    protected override IEnumerable<Trial> Plan() => _cores!.Plan();

    private bool Note(in Posting posting)
    {
        if (PostedSum.Fits(posting.Constraint))
        {
            _sums.Add(posting.Constraint);
        }

        return true;
    }

    private bool Narrow(in Signal signal) => _cores is null || _cores.Narrow();
}

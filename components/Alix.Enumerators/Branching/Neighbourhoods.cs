namespace Alix.Enumerators.Branching;

/// <summary>Searches the neighbourhoods that the pickers on its slot offer.</summary>
internal sealed class Neighbourhoods : NeighbourhoodRuns
{
    private const double FirstFreedShare = 0.2;

    private readonly OutputSlot<FragmentRequest> _pick;
    private NeighbourhoodBandit? _bandit;

    public Neighbourhoods(ComponentContext context)
        : base(context, share: 0.1) => _pick = Output<FragmentRequest>("pick", "asks for a neighbourhood; with no wire, it frees variables at random");

    public override void Begin(Goal goal)
    {
        base.Begin(goal);
        _bandit = null;
    }

    protected override int[] VariablesOf(Goal goal) => Array.ConvertAll(goal.SearchVariables(Workspace.Store), x => x.Variable);

    protected override IReadOnlyList<int> Pick() => (_bandit ??= new NeighbourhoodBandit(_pick, Variables, Random, FirstFreedShare)).Pick(Best.Values).Kept;

    protected override void Ended(double gain, long work, bool isExhausted) => _bandit!.Reward(gain, work, isExhausted);
}

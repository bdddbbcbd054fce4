namespace Alix.LocalSearch.Sharing;

/// <summary>
/// Shares a solver's work between its tree search and the improvers, by what each has lately brought, and passes their proposals
/// on. It counts work and never time, so a search can be repeated.
/// </summary>
internal sealed class TurnGiver : Component, ITurn
{
    private const long WorkOfTurn = 1_000_000, LeastWorkOfTurn = 100_000;

    // A proposal costs a fixpoint and a verdict, so the improvers work this many times as long between two of them.
    private const long WorkBetweenProposals = 12;
    private const long WorkOfVerdict = 100;

    // Hints come first, for about as long as it takes to follow them.
    private const long WorkOfHint = 10_000;
    private const long TermsOfLargeModel = 10_000;

    // The budget's count is a part of the workspace's.
    private const long ReadsPerWork = 4;

    private readonly OutputSlot<Turn> _turn;
    private readonly OutputSlot<Proposal> _propose;
    private readonly Incumbent _best;
    private readonly double _share;
    private readonly long _delay;
    private List<Account>? _accounts;
    private Goal _goal = new();
    private Account? _holder;
    private Offer? _waiting;
    private Offer? _tried;
    private long _firstWork;
    private long _ownWork;
    private long _left;
    private long _nextProposal;
    private long _workAtProposal;
    private double _nextDue;

    public TurnGiver(ComponentContext context)
        : base(context, "local-search")
    {
        _best = new Incumbent(Workspace.Store);
        _share = context.Settings.Number("weight", 1, "a factor on the work that the improvers get", 0.001, 1000);
        _delay = context.Settings.Integer("after", 40_000_000, "the work of the tree on a small model before the first turn", 0, 1L << 60);
        _turn = Output<Turn>("turn", "asks the improvers for their bids, or gives one a turn");
        _propose = Output<Proposal>("propose", "an improver has found something").NeedsTo("enumerator.propose");
        Input("settled", "the search can wait").Takes<Signal>(Work).NeedsFrom("enumerator.settled").EndsLoops();
        Input("solution", "the store holds a solution").Takes<SolutionFound>(Remember).NeedsFrom("enumerator.solution");
        Input("refused", "the last proposal has led to no solution").Takes<Signal>(Refuse).NeedsFrom("enumerator.refused");
        Input("adopt", "another solver has a better solution").Takes<SharedSolution>(_best.Adopt);
    }

    public Valuation? Best => _best.Solution;

    public bool WasRefused => _holder!.WasRefused;

    private long TreeWork => Workspace.Work - _firstWork - _ownWork;

    public override void Begin(Goal goal)
    {
        (_goal, _accounts, _waiting, _tried) = (goal, null, null, null);
        (_firstWork, _ownWork, _nextProposal) = (Workspace.Work, 0, 0);
        _nextDue = goal.Cost is { } cost && Workspace.Store.IsReal(cost.Variable) ? double.PositiveInfinity
            : goal.Hints.Count > 0 ? _delay + (WorkOfHint * Workspace.Store.Variables.Count)
            : DelayOfModel();
        _best.Forget();
    }

    public bool Spend(long work)
    {
        _left -= work;
        Workspace.SideEffort += work - (work / ReadsPerWork);
        return !Workspace.Budget.Interrupts(work) && _left > 0;
    }

    public void Propose(IReadOnlyList<Atom> atoms, long? cost)
    {
        if (_waiting is null || _waiting.Author == _holder || !(cost > _waiting.Cost))
        {
            _waiting = new Offer(_holder!, atoms, cost);
        }

        if (cost is not null && !(cost >= _best.Cost))
        {
            _holder!.Credit(TreeWork * _share);
        }
    }

    // The tree solves most small models before an improver would have read them. On a large one, its first dive is slow and poor.
    private double DelayOfModel()
    {
        long terms = 0;
        for (int c = 0; c < Workspace.Constraints.Count && terms < TermsOfLargeModel; c++)
        {
            foreach (Argument argument in Workspace.Constraints[c].Arguments)
            {
                terms += argument.VariableCount;
            }
        }

        return _delay * Math.Max(0, 1 - ((double)terms / TermsOfLargeModel));
    }

    private bool Work(in Signal signal)
    {
        while (TreeWork * _share >= _nextDue && !Workspace.Budget.IsSpent)
        {
            long before = Workspace.Work;
            _accounts ??= CollectBids();
            _ownWork += Workspace.Work - before;
            if (_accounts.MinBy(account => account.Due) is { } next && next.Due <= TreeWork * _share)
            {
                GiveTurn(next);
            }

            _nextDue = _accounts.Count == 0 ? double.PositiveInfinity : _accounts.Min(account => account.Due);
            if (_waiting is not null && _ownWork >= _nextProposal)
            {
                break;
            }
        }

        if (_waiting is not null && (_ownWork >= _nextProposal || _nextDue - (TreeWork * _share) > WorkOfTurn))
        {
            Send(_waiting);
        }

        return true;
    }

    private List<Account> CollectBids()
    {
        OrderedDictionary<string, Bid> bids = [];
        _turn.Send(new Turn(null, null, bids));
        return [.. bids.Select(bid => new Account(bid.Key, bid.Value, TreeWork * _share))];
    }

    private void GiveTurn(Account account)
    {
        long before = Workspace.Work;
        (_holder, _left) = (account, WorkOfTurn);
        if (!_turn.Send(new Turn(account.Name, this)))
        {
            _accounts!.Remove(account);
        }

        // One that has nothing to do yet is asked again later, and loses no patience.
        if (_left == WorkOfTurn)
        {
            account.Postpone((TreeWork * _share) + WorkOfTurn);
        }
        else
        {
            // One that counts too little must not get turn after turn.
            Spend(Math.Max(0, LeastWorkOfTurn - (WorkOfTurn - _left)));
        }

        account.WasRefused = false;
        account.Book(Workspace.Work - before);
        _ownWork += Workspace.Work - before;
    }

    private void Send(Offer offer)
    {
        _waiting = null;
        if (!(offer.Cost >= _best.Cost))
        {
            (_tried, _workAtProposal) = (offer, Workspace.Work);
            _propose.Send(new Proposal(offer.Cost is { } most && _goal.Cost is { } cost ? [cost <= most, .. offer.Atoms] : offer.Atoms));
        }
    }

    private bool Remember(in SolutionFound solution)
    {
        // Without a cost, a solution cannot be improved on.
        if (solution.Cost is null)
        {
            (_nextDue, _waiting) = (double.PositiveInfinity, null);
            return true;
        }

        _nextDue = _accounts is null && double.IsFinite(_nextDue) ? Math.Min(_nextDue, DelayOfModel()) : _nextDue;
        if (_accounts is not [] && double.IsFinite(_nextDue))
        {
            _best.Take(solution.Cost);
        }

        if (_tried is null)
        {
            _accounts?.ForEach(account => account.Outdone());
        }

        _tried?.Author.Confirm();
        EndProposal();
        return true;
    }

    private bool Refuse(in Signal signal)
    {
        if (_tried is not null && !(_tried.Cost >= _best.Cost))
        {
            _tried.Author.Refuse(Workspace.Work - _workAtProposal);
        }

        EndProposal();
        return true;
    }

    private void EndProposal()
    {
        if (_tried is not null)
        {
            long work = Workspace.Work - _workAtProposal + (WorkOfVerdict * Workspace.Constraints.Count);
            (_tried, _nextProposal) = (null, _ownWork + (WorkBetweenProposals * work));
        }
    }

    private sealed record Offer(Account Author, IReadOnlyList<Atom> Atoms, long? Cost);
}

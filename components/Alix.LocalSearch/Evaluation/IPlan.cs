namespace Alix.LocalSearch.Evaluation;

/// <summary>What takes the values of a plan.</summary>
internal interface IAssignee
{
    /// <summary>Whether it has any use for a variable's value. The answer never changes.</summary>
    bool IsInput(int variable) => true;

    void Set(int variable, long value);

    /// <summary>Takes a value that is one of several with which the plan could be completed, such as the earliest arrival.</summary>
    void Suggest(int variable, long value) => Set(variable, value);

    /// <summary>Gives a view a value, if it has a variable and can take the value.</summary>
    void Set(IntView x, long value)
    {
        if (x.Is(value) is { Variable: not 0 } atom)
        {
            Set(atom.Variable, atom.Value);
        }
    }
}

/// <summary>A schedule or a set of routes, as values of the model's variables.</summary>
internal interface IPlan
{
    /// <summary>Gives each input of the plan its value.</summary>
    void Assign(IAssignee assignee);
}

/// <summary>Moves on plans of one kind. It starts with a plan of its own making.</summary>
internal interface IPlanSearch
{
    IPlan Best { get; }

    Score BestScore { get; }

    /// <summary>Moves until the turn is over.</summary>
    void Run(ITurn turn);

    /// <summary>Goes on from a solution, unless its plan scores worse than the best.</summary>
    void Adopt(Valuation solution);

    /// <summary>The assessor has changed its mind, so the scores must be worked out again.</summary>
    void Rescore();
}

using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Routes.Reading;

/// <summary>
/// Finds the node that each variable of the rules is about: the one that all its arcs have in common. Several nodes can share a
/// variable, as two stops on one vehicle do; each then has it in many rules.
/// </summary>
internal sealed class Ownership
{
    private const int Unseen = -1, Shared = -2;

    // A node has another's variable on the arcs to and from it, and an equation gives two rules on each.
    private const int MostRulesOfStranger = 4;

    private readonly Formulation _model;
    private readonly int[] _first;
    private readonly int[] _second;
    private readonly Dictionary<(int Node, int Variable), int> _shared = [];

    public Ownership(Formulation model, List<ArcRule> rules)
    {
        (_model, _first, _second) = (model, new int[model.VariableCount], new int[model.VariableCount]);
        Array.Fill(_first, Unseen);
        foreach (ArcRule rule in rules)
        {
            Meet(rule.Plus, rule.From, rule.To);
            Meet(rule.Minus, rule.To, rule.From);
        }

        foreach (ArcRule rule in rules)
        {
            Count(rule.Plus, rule);
            Count(rule.Minus, rule);
        }
    }

    public bool Owns(int node, int variable) =>
        variable != 0 && (_first[variable] == node
            || (_first[variable] == Shared && _shared.GetValueOrDefault((node, variable)) > MostRulesOfStranger));

    /// <summary>The rule, where a variable that neither end owns is taken to give way.</summary>
    public ArcRule WithoutStrangers(ArcRule rule)
    {
        bool IsStranger(int variable) => variable != 0 && !Owns(rule.From, variable) && !Owns(rule.To, variable);

        rule = IsStranger(rule.Plus) ? rule with { Plus = 0, Bound = rule.Bound - _model.Domains[rule.Plus].Min } : rule;
        return IsStranger(rule.Minus) ? rule with { Minus = 0, Bound = rule.Bound + _model.Domains[rule.Minus].Max } : rule;
    }

    private void Meet(int variable, int likely, int other)
    {
        if (_first[variable] == Unseen)
        {
            (_first[variable], _second[variable]) = (likely, other);
            return;
        }

        int kept = _second[variable] == likely || _second[variable] == other ? _second[variable] : Shared;
        (_first[variable], _second[variable]) = _first[variable] == likely || _first[variable] == other
            ? (_first[variable], kept)
            : (kept, Shared);
    }

    private void Count(int variable, ArcRule rule)
    {
        if (variable != 0 && _first[variable] == Shared)
        {
            _shared[(rule.From, variable)] = _shared.GetValueOrDefault((rule.From, variable)) + 1;
            _shared[(rule.To, variable)] = _shared.GetValueOrDefault((rule.To, variable)) + 1;
        }
    }
}

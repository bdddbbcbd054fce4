namespace Alix;

/// <summary>
/// The handle of one constraint as the user wrote it. Its methods amend it and return it, until a solver loads it.
/// </summary>
public sealed class Statement
{
    private readonly List<Constraint> _parts;
    private BoolExpr? _source;

    internal Statement(Model model, List<Constraint> parts, string? name, BoolExpr? source)
    {
        Model = model;
        Name = name;
        Number = model.Statements.Count;
        _parts = parts;
        _source = source;
    }

    /// <summary>Its model.</summary>
    public Model Model { get; }

    /// <summary>Its name, if it has one.</summary>
    public string? Name { get; private set; }

    /// <summary>What it costs to drop it from an over-constrained model: 1 unless set, and null if it may not be dropped.</summary>
    public int? Weight { get; private set; } = 1;

    /// <summary>Its index among the statements of its model.</summary>
    internal int Number { get; }

    /// <summary>Why it can never hold, if that looks like a slip.</summary>
    internal string? Mistake { get; private set; }

    internal IReadOnlyList<Constraint> Parts => _parts;

    /// <summary>Its origin, once it is final.</summary>
    internal Origin? CommittedOrigin { get; private set; }

    /// <summary>What its constraints carry, for spies to know them by. Reading it makes the statements so far final.</summary>
    public Origin Origin
    {
        get
        {
            _ = Model.Problem;
            return CommittedOrigin!;
        }
    }

    /// <summary>The condition as it was written, if the statement is one.</summary>
    internal string? Text => _source?.ToString();

    /// <summary>Gives it a name for explanations, spies and selectors.</summary>
    public Statement Named(string name)
    {
        EnsureOpen();
        Name = name;
        return this;
    }

    /// <summary>Enforces it only where a condition holds. After several calls, all the conditions must hold.</summary>
    public Statement OnlyIf(BoolExpr condition)
    {
        EnsureOpen();
        Atom when = Model.Translator.AtomOf(Model.Own(condition));
        _source = _source?.OnlyIf(condition);
        Mistake = when.IsAlwaysTrue ? Mistake : null;
        return when.IsAlwaysTrue ? this : Amend(part => part.Kind == Basic.ClauseKind && part.Arguments is [{ Kind: ArgumentKind.Atoms } atoms]
            ? Basic.Clause([!when, .. atoms.Atoms]).With(condition: part.Condition)
            : part.With(condition: Model.Translator.Definitions.And([when, part.Condition])));
    }

    /// <summary>Asks for a strength of narrowing, where its kind has several.</summary>
    public Statement WithStrength(Strength strength)
    {
        EnsureOpen();
        return Amend(part => part.With(strength: strength));
    }

    /// <summary>Sets its <see cref="Weight"/>, from 1. This can change at any time, and does not make it soft for a solver.</summary>
    public Statement WithWeight(int weight)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(weight);
        Weight = weight;
        Model.HasWeights = true;
        return this;
    }

    /// <summary>Says that no relaxation may drop it. This can change at any time.</summary>
    public Statement Hard()
    {
        Weight = null;
        return this;
    }

    /// <summary>Its name or, without one, its text.</summary>
    public override string ToString() => Name ?? _source?.ToString() ?? (_parts.Count > 0 ? _parts[^1].Kind : "true");

    internal Statement Suspected(string? mistake)
    {
        if (mistake is not null)
        {
            Mistake = mistake;
            Model.Suspects.Add(this);
        }

        return this;
    }

    internal Statement CopyFor(Model copy) => new Statement(copy, [.. _parts], Name, _source) { Weight = Weight }.Suspected(Mistake);

    /// <summary>Strengthens its constraints in place or, if it is final, by a new statement of the same name.</summary>
    internal void Strengthen(Func<Constraint, Constraint> change) =>
        (CommittedOrigin is null ? this : Model.Post(s => _parts.ForEach(s.Add), Name)).Amend(change);

    internal void Commit(Problem problem)
    {
        CommittedOrigin = new Origin(Name);
        Amend(part => part.With(origin: CommittedOrigin));
        _parts.ForEach(problem.Add);
    }

    private Statement Amend(Func<Constraint, Constraint> change)
    {
        for (int i = 0; i < _parts.Count; i++)
        {
            _parts[i] = change(_parts[i]);
        }

        return this;
    }

    private void EnsureOpen()
    {
        if (CommittedOrigin is not null)
        {
            throw new InvalidOperationException($"The statement '{this}' is final: a solver may have loaded it. Add another in its place.");
        }
    }
}

namespace Alix.Core;

/// <summary>The search has reached a solution. Its values are in the store while the message is being delivered.</summary>
/// <param name="Number">Its number in this search, from 1.</param>
/// <param name="Cost">The value of <see cref="Goal.Cost"/>, if there is one.</param>
public readonly record struct SolutionFound(long Number, long? Cost);

/// <summary>Atoms that cannot all hold. Copy them to keep them past the delivery of the message.</summary>
/// <param name="Atoms">The atoms.</param>
/// <param name="Quality">The number of levels that they span; lower is better. 0 marks a nogood that must never be forgotten.</param>
public readonly record struct Nogood(ReadOnlyMemory<Atom> Atoms, int Quality);

/// <summary>The atoms that the analysis of a failure went through. Read them while the message is being delivered.</summary>
/// <param name="Atoms">The atoms, each true at the failure.</param>
public readonly record struct Conflict(ReadOnlyMemory<Atom> Atoms);

/// <summary>Asks the search to go back to a level, where a new nogood will narrow a domain.</summary>
/// <param name="Level">The level, or -1 if the failure does not depend on any decision.</param>
public readonly record struct Backjump(int Level);

/// <summary>
/// Offers the lead of the search, at a fixpoint. A listener takes it by answering the choice, or by having the enumerator retreat,
/// and then returns false. No restart happens while one does.
/// </summary>
/// <param name="Top">The last level that holds a premise of the search, such as an assumption.</param>
/// <param name="Choice">Takes the decision.</param>
public readonly record struct Lead(int Top, Choice Choice);

/// <summary>Answers a <see cref="Lead"/>: the enumerator is to go back to a level, without ending the run.</summary>
/// <param name="Level">The level. From below <see cref="Lead.Top"/>, the enumerator decides its premises again.</param>
public readonly record struct Retreat(int Level);

/// <summary>
/// Asks for the next decision. A listener that has one gives it to <see cref="Decide"/> and returns what that returns, so
/// that later listeners are not asked.
/// </summary>
public readonly struct Choice
{
    private readonly Atom[] _answer;

    private Choice(Atom[] answer) => _answer = answer;

    /// <summary>The decision so far; <see cref="Atom.True"/> while there is none.</summary>
    public Atom Decision => _answer[0];

    /// <summary>Creates a request. Its sender can use it again after <see cref="Clear"/>.</summary>
    public static Choice Create() => new(new Atom[1]);

    /// <summary>Answers with an atom that is neither true nor false yet. Returns false.</summary>
    public bool Decide(Atom decision)
    {
        _answer[0] = decision;
        return false;
    }

    /// <summary>Forgets the decision.</summary>
    public void Clear() => _answer[0] = Atom.True;

    /// <inheritdoc/>
    public override string ToString() => nameof(Choice);
}

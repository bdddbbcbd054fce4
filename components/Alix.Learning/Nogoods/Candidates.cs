using Alix.Learning.Atoms;

namespace Alix.Learning.Nogoods;

/// <summary>A learnt nogood that is to be shortened: its number, the levels that it spanned, and its open atoms.</summary>
internal sealed record Candidate(int Number, int Quality, Atom[] Atoms);

/// <summary>The nogoods that one turn of vivification may try, the most active first. Each is tried only once.</summary>
internal sealed class Candidates(Workspace workspace)
{
    private readonly ClauseDatabase _clauses = ClauseDatabase.Of(workspace);
    private readonly AtomTable _atoms = AtomTable.Of(workspace);
    private readonly PriorityQueue<int, float> _queue = new();

    // By literal: in how many of the nogoods it is.
    private int[] _counts = [];
    private long _sweeps;

    /// <summary>Lists the untried nogoods that spanned no more than some levels.</summary>
    public void Gather(int quality)
    {
        ClauseArena arena = _clauses.Arena;
        (_counts, _sweeps) = (new int[_atoms.Count], _clauses.Sweeps);
        _queue.Clear();
        workspace.Budget.Charge(((long)Budget.WorkOfLookup * arena.Count) + _atoms.Count);
        for (int number = 0; number < arena.Count; number++)
        {
            ClauseInfo info = arena.Infos[number];
            if (info is { Offset: not 0, Quality: > 0, IsVivified: false } && info.Quality <= quality && arena.LiteralsOf(number).Length > 2)
            {
                _queue.Enqueue(number, -info.Activity);
                foreach (int literal in arena.LiteralsOf(number))
                {
                    _counts[literal]++;
                }
            }
        }
    }

    /// <summary>The next one, with its most frequent atoms first. There is none after a sweep, which gives numbers to other clauses.</summary>
    public Candidate? Take()
    {
        if (_sweeps != _clauses.Sweeps || !_queue.TryDequeue(out int number, out _))
        {
            return null;
        }

        ref ClauseInfo info = ref _clauses.Arena.Infos[number];
        info.IsVivified = true;
        List<int> literals = [];
        foreach (int literal in _clauses.Arena.LiteralsOf(number))
        {
            if (_atoms.Truth[literal] >= 0 || _atoms.Positions[literal >> 1] >= 0)
            {
                literals.Add(literal);
            }
        }

        literals.Sort((a, b) => _counts[a] != _counts[b] ? _counts[b] - _counts[a] : a - b);
        var atoms = new Atom[literals.Count];
        for (int i = 0; i < atoms.Length; i++)
        {
            atoms[i] = _atoms.Atoms[literals[i] ^ 1];
        }

        return new Candidate(number, info.Quality, atoms);
    }

    /// <summary>Has the next sweep forget a nogood, since a shorter one follows.</summary>
    public void Replace(Candidate candidate)
    {
        if (_sweeps == _clauses.Sweeps)
        {
            _clauses.Arena.Infos[candidate.Number].IsReplaced = true;
        }
    }
}

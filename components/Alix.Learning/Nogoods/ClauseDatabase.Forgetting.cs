namespace Alix.Learning.Nogoods;

/// <summary>The most levels that a nogood may span to be forgotten last: always, or if it has been used since the last sweep (Oh, 2015).</summary>
internal readonly record struct Tiers(int Always, int Used);

// Clean-up by quality: the levels that a nogood spanned (Audemard and Simon, 2009), then its use in recent conflicts.
internal sealed partial class ClauseDatabase
{
    private bool[] _isReason = [];
    private bool[] _isUsed = [];
    private float[] _worths = [];
    private int[] _candidates = [];

    /// <summary>How often it has forgotten. The numbers of clauses and literals stay the same only between two sweeps.</summary>
    public long Sweeps { get; private set; }

    /// <summary>Deletes the worse half of the learnt clauses, and all that the root satisfies. Every clause must be attached.</summary>
    public void Forget(Tiers tiers)
    {
        Sweeps++;
        MarkReasons();
        if (_candidates.Length < LearntCount)
        {
            (_candidates, _worths) = (new int[LearntCount * 2], new float[LearntCount * 2]);
        }

        int count = 0;
        for (int number = 0; number < Arena.Count; number++)
        {
            ClauseInfo info = Arena.Infos[number];
            if (info.Offset == 0 || _isReason[number])
            {
                continue;
            }

            if (info.IsReplaced || IsSatisfiedForGood(number))
            {
                Delete(number);
            }
            else if (info.Quality > 0)
            {
                Arena.Infos[number].IsUsed = false;
                _worths[count] = info.Quality <= (info.IsUsed ? tiers.Used : tiers.Always) ? info.Activity : -1 / (info.Activity + 1e-30f);
                _candidates[count++] = number;
            }
        }

        Array.Sort(_worths, _candidates, 0, count);
        foreach (int number in _candidates.AsSpan(0, count / 2))
        {
            Delete(number);
        }

        Arena.Compact();
        Rewatch();
    }

    private void MarkReasons()
    {
        _isReason = _isReason.Length < Arena.Count ? new bool[Arena.Infos.Length] : _isReason;
        Array.Clear(_isReason);
        for (int position = 0; position < _store.History.Count; position++)
        {
            if (_store.History[position].Cause is var cause && cause.Source == Source)
            {
                _isReason[cause.Reason.Payload >> 1] = true;
            }
        }
    }

    private bool IsSatisfiedForGood(int number)
    {
        foreach (int literal in Arena.LiteralsOf(number))
        {
            if (_atoms.Truth[literal] > 0 && _atoms.Positions[literal >> 1] < 0)
            {
                return true;
            }
        }

        return false;
    }

    private void Delete(int number)
    {
        if (Arena.Infos[number].Quality > 0)
        {
            LearntCount--;
            LearntLiterals -= Arena.LiteralsOf(number).Length;
            _statistics.ForgottenNogoods++;
        }

        Arena.Delete(number);
    }

    private void Rewatch()
    {
        _isUsed = _isUsed.Length < _atoms.Positions.Length ? new bool[_atoms.Positions.Length] : _isUsed;
        Array.Clear(_isUsed);
        foreach (ref WatchList list in _watches.AsSpan())
        {
            // A list that was long once would otherwise keep its room for ever.
            list = list.Items?.Length > 64 + (4 * list.Count) ? default : list with { Count = 0 };
        }

        // Two literals first: they narrow without a look at the arena.
        for (int pass = 0; pass < 2; pass++)
        {
            for (int number = 0; number < Arena.Count; number++)
            {
                if (Arena.Infos[number].Offset != 0 && (Arena.LiteralsOf(number).Length == 2) == (pass == 0))
                {
                    WatchFirstTwo(number);
                    foreach (int literal in Arena.LiteralsOf(number))
                    {
                        _isUsed[literal >> 1] = true;
                    }
                }
            }
        }

        _atoms.Sweep(_isUsed);
    }
}

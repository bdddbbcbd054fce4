using Alix.Learning.Atoms;

namespace Alix.Learning.Nogoods;

/// <summary>
/// One solver's clauses, as a source of narrowings. A reason's payload is twice the clause's number, plus the index of the
/// literal that it made true.
/// </summary>
internal sealed partial class ClauseDatabase : ReasonSource
{
    private const float ActivityGrowth = 1 / 0.999f;

    private readonly Store _store;
    private readonly AtomTable _atoms;
    private readonly Statistics _statistics;
    private float _bump = 1;
    private long[] _levelStamps = [];
    private long _stamp;

    private ClauseDatabase(Workspace workspace)
    {
        (_store, _atoms, _statistics) = (workspace.Store, AtomTable.Of(workspace), workspace.Statistics);
        Source = _store.History.Register(this);
    }

    public override string Name => "nogood";

    public int Source { get; }

    public ClauseArena Arena { get; } = new();

    public int LearntCount { get; private set; }

    public long LearntLiterals { get; private set; }

    public static ClauseDatabase Of(Workspace workspace) => workspace.Shared(w => new ClauseDatabase(w));

    public override Constraint? ConstraintOf(Reason reason) => Arena.Infos[reason.Payload >> 1].Constraint;

    public override void Explain(Explanation why)
    {
        Span<int> literals = Arena.LiteralsOf(why.Payload >> 1);
        for (int i = 0; i < literals.Length; i++)
        {
            if (i != (why.Payload & 1))
            {
                why.Add(_atoms.Atoms[literals[i] ^ 1]);
            }
        }
    }

    /// <summary>Stores a clause of distinct literals. It does nothing until <see cref="Attach"/>.</summary>
    public int Add(ReadOnlySpan<int> literals, int quality, Constraint? constraint)
    {
        int number = Arena.Add(literals, new ClauseInfo { Quality = quality, Constraint = constraint });
        if (quality > 0)
        {
            LearntCount++;
            LearntLiterals += literals.Length;
            _bump *= ActivityGrowth;
            Bump(number);
        }

        return number;
    }

    /// <summary>Notes that a clause took part in a conflict. Once between two sweeps, it counts the levels of a learnt one anew.</summary>
    public void Use(int number)
    {
        ref ClauseInfo info = ref Arena.Infos[number];
        if (info.Quality > 0)
        {
            info.Quality = info.IsUsed ? info.Quality : LevelsOf(number, info.Quality);
            info.IsUsed = true;
            Bump(number);
        }
    }

    /// <summary>The levels that a clause without open literals spans, but no more than a limit.</summary>
    private int LevelsOf(int number, int limit)
    {
        History history = _store.History;
        if (_levelStamps.Length <= history.Level)
        {
            Array.Resize(ref _levelStamps, (history.Level + 1) * 2);
        }

        int levels = 0;
        _levelStamps[0] = ++_stamp;
        foreach (int literal in Arena.LiteralsOf(number))
        {
            ref long stamp = ref _levelStamps[history.LevelAt(_atoms.Positions[literal >> 1])];
            levels += stamp != _stamp ? 1 : 0;
            stamp = _stamp;
            if (levels == limit)
            {
                break;
            }
        }

        return Math.Max(1, levels);
    }

    private void Bump(int number)
    {
        if ((Arena.Infos[number].Activity += _bump) > 1e20f)
        {
            foreach (ref ClauseInfo info in Arena.Infos.AsSpan(0, Arena.Count))
            {
                info.Activity *= 1e-20f;
            }

            _bump *= 1e-20f;
        }
    }
}

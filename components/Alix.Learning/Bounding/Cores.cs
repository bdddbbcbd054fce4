namespace Alix.Learning.Bounding;

/// <summary>
/// Core-guided search (Andres et al., 2012; for integers, Gange, Berg, Demirović and Stuckey, 2020). It assumes that each term of the
/// objective has its least value. Terms that cannot all have it are merged into one, whose minimum then rises. The heavy terms are
/// assumed first (stratification; Ansótegui et al., 2012), and new terms rest until the others give no core (Berg and Järvisalo, 2017).
/// </summary>
internal sealed class Cores(Store store, Reformulation rows, long patience)
{
    // Shrinking a core takes a trial for each of its atoms.
    private const int LargestToShrink = 100;

    // A core is suspect if it is so many times as large as the latest ones.
    private const double Outsize = 3;

    // A new sum is probed only briefly: what it does not give up at once, later cores will.
    private const long PatienceWithNewSum = 20;

    private readonly Dictionary<Atom, int> _indexOf = [];

    // The terms of a core, while the search is on its way to the root, where alone the rows can change.
    private int[]? _toMerge;

    // The terms from this index on rest, and so do those that are lighter than the stratum.
    private int _awake = rows.Objective.Terms.Count;
    private long _stratum = long.MaxValue;
    private double? _usualSize;

    public double Gap => rows.Objective.Most(store) - rows.Objective.CountLeast(store);

    private List<Term> Terms => rows.Objective.Terms;

    /// <summary>At a fixpoint: narrows by the rows, which also hardens each term that would exceed the gap. Returns false on failure.</summary>
    public bool Narrow()
    {
        if (_toMerge is not null && store.History.Level == 0)
        {
            rows.Merge(_toMerge);
            _toMerge = null;
        }

        return !rows.IsRewritten || rows.Narrow();
    }

    public IEnumerable<Trial> Plan()
    {
        Widen();
        for (long rounds = 1; ;)
        {
            var trial = new Trial(Assumptions(), patience * rounds);
            yield return trial;
            if (trial.Verdict != Verdict.Refuted)
            {
                rounds += Widen() ? 0 : 1;
                continue;
            }

            List<Atom> core = [.. trial.Core];
            foreach (Trial step in Shrink(core))
            {
                yield return step;
            }

            // The need to beat the best solution makes large cores of its own. More assumptions may give a smaller one.
            if (core.Count > Outsize * _usualSize && Widen())
            {
                continue;
            }

            foreach (Trial step in Exploit(core))
            {
                yield return step;
            }
        }
    }

    // By propagation alone: first in the opposite order, which often drops some atoms, then without each atom in turn.
    private IEnumerable<Trial> Shrink(List<Atom> core)
    {
        for (int before = int.MaxValue; core.Count > 2 && core.Count < before;)
        {
            before = core.Count;
            var again = new Trial([.. core], patience: 0);
            yield return again;
            Adopt(again, core);
        }

        foreach (Atom atom in core.Count > LargestToShrink ? [] : core.OrderBy(each => WeightOf(Terms[_indexOf[each]])).ToArray())
        {
            if (core.Count > 2 && core.Contains(atom))
            {
                var without = new Trial([.. core.Where(other => other != atom)], patience: 0);
                yield return without;
                Adopt(without, core);
            }
        }
    }

    private static void Adopt(Trial trial, List<Atom> core)
    {
        if (trial.Verdict == Verdict.Refuted)
        {
            core.Clear();
            core.AddRange(trial.Core);
        }
    }

    private IEnumerable<Trial> Exploit(List<Atom> core)
    {
        Term raised = Terms[_indexOf[core[0]]];
        if (core.Count > 1)
        {
            _usualSize = (_usualSize + core.Count) / 2 ?? core.Count;
            _toMerge = [.. core.Select(atom => _indexOf[atom])];
            while (_toMerge is not null)
            {
                yield return Trial.VisitToRoot();
            }

            raised = Terms[^1];
        }

        foreach (Trial trial in Ascent.Of(store, raised, core.Count == 1 ? patience : Math.Min(patience, PatienceWithNewSum)))
        {
            yield return trial;
        }
    }

    private Atom[] Assumptions()
    {
        store.Budget.Charge((long)Budget.WorkOfPart * Terms.Count);
        List<(long Weight, int Index)> assumed = [];
        for (int index = 0; index < _awake; index++)
        {
            if (WeightOf(Terms[index]) is var weight && weight >= _stratum)
            {
                assumed.Add((weight, index));
            }
        }

        // The heaviest first, and among equals the newest.
        assumed.Sort((a, b) => b.CompareTo(a));
        _indexOf.Clear();
        var atoms = new Atom[assumed.Count];
        for (int i = 0; i < atoms.Length; i++)
        {
            Term term = Terms[assumed[i].Index];
            atoms[i] = term.AtMost(term.Min(store));
            _indexOf.TryAdd(atoms[i], assumed[i].Index);
        }

        return atoms;
    }

    /// <summary>Lets more terms be assumed: the new ones, or else lighter ones. Returns false if there are none.</summary>
    private bool Widen()
    {
        bool hasSleepers = _awake < Terms.Count;
        _awake = Terms.Count;
        long next = Terms.Select(WeightOf).Where(weight => weight < _stratum).DefaultIfEmpty().Max();
        if (!hasSleepers && next > 0)
        {
            _stratum = (next / 2) + 1;
        }

        return hasSleepers || next > 0;
    }

    private long WeightOf(Term term) => term.Min(store) == term.Max(store) ? 0 : term.Weight;
}

namespace Alix.Learning.Bounding;

/// <summary>
/// The objective as cores have rewritten it, and the sums that they brought in, as a source of narrowings. Each new variable stands
/// for the sum of some terms, and takes over their common weight. So every solution satisfies all rows, whatever the cores were.
/// </summary>
/// <remarks>It reads the history at each fixpoint, so it costs nothing for each change.</remarks>
internal sealed class Reformulation : ReasonSource, IRestorable
{
    private readonly Store _store;
    private readonly StateLog _log;
    private readonly int _source;
    private readonly int _owner;
    private readonly TrailedValue _read;
    private readonly List<SumRow> _rows = [];
    private readonly Queue<int> _waiting = new();
    private List<Use>?[] _uses = [];
    private long _changesAtRoot;

    /// <summary>Creates it, at the root.</summary>
    public Reformulation(Store store, string name)
    {
        (_store, _log, Name) = (store, store.History.State, name);
        (_source, _owner, _read) = (store.History.Register(this), _log.Register(this), new TrailedValue(store));
    }

    public override string Name { get; }

    public SumRow Objective => _rows[0];

    /// <summary>Whether a core has changed the objective. Until then the model's own constraints narrow as much.</summary>
    public bool IsRewritten => _rows.Count > 1;

    /// <summary>Starts from an objective, before any other call in a search.</summary>
    public void Reset(SumRow objective)
    {
        _rows.Clear();
        Array.Clear(_uses);
        Add(objective);
    }

    /// <summary>At the root: moves the least weight of some terms of the objective to a new term, their sum.</summary>
    public void Merge(int[] indices)
    {
        List<Term> terms = Objective.Terms, parts = [];
        long weight = indices.Min(index => terms[index].Weight), min = 0, max = 0;
        foreach (int index in indices)
        {
            Term term = terms[index];
            terms[index] = term with { Weight = term.Weight - weight };
            parts.Add(term with { Weight = 1 });
            min += term.Min(_store);
            max += term.Max(_store);
        }

        IntView sum = _store.Declare(new VariableInfo(IntSet.Range(min, max), "(core)", IsAuxiliary: true));
        Watch(sum.Variable, new Use(0, terms.Count));
        terms.Add(new Term(sum, weight));
        Add(new SumRow(parts, 0, new Term(sum, 1)));
    }

    /// <summary>Narrows to a fixpoint of the rows. Returns false on failure.</summary>
    public bool Narrow()
    {
        _store.Source = _source;
        bool holds = _store.History.Level == 0 ? NarrowRoot() : NarrowOnPath();
        while (_waiting.TryDequeue(out int row))
        {
            _rows[row].IsWaiting = false;
        }

        return holds;
    }

    public override void Explain(Explanation why)
    {
        SumRow row = _rows[(int)why.Note[0]];
        _store.Budget.Charge(Budget.WorkOfLookup * (long)row.Terms.Count);
        row.Explain(why, (int)why.Note[1]);
    }

    void IRestorable.Restore(int key, long value)
    {
        SumRow row = _rows[key >> 1];
        (row.Least, row.Widest) = (key & 1) == 0 ? (value, row.Widest) : (row.Least, value);
    }

    private void Add(SumRow row)
    {
        for (int i = 0; i < row.Terms.Count; i++)
        {
            Watch(row.Terms[i].Variable, new Use(_rows.Count, i));
        }

        Watch(row.Head.Variable, new Use(_rows.Count, SumRow.HeadIndex));
        _rows.Add(row);
        _changesAtRoot = -1;
    }

    private void Watch(int variable, Use use)
    {
        if (variable >= _uses.Length)
        {
            Array.Resize(ref _uses, _store.Variables.Count * 2);
        }

        (_uses[variable] ??= []).Add(use);
    }

    // The history does not hold the changes of the root. The objective comes last, after the sums that it is made of.
    private bool NarrowRoot()
    {
        while (_changesAtRoot != _store.ChangeCount)
        {
            _changesAtRoot = _store.ChangeCount;
            for (int i = 1; i <= _rows.Count; i++)
            {
                SumRow row = _rows[i % _rows.Count];
                (row.Least, row.Widest) = (row.CountLeast(_store), long.MaxValue);
                if (!Narrow(i % _rows.Count))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool NarrowOnPath()
    {
        for (ReadHistory(); _waiting.TryDequeue(out int row); ReadHistory())
        {
            _rows[row].IsWaiting = false;
            if (!Narrow(row))
            {
                return false;
            }
        }

        return true;
    }

    private bool Narrow(int number)
    {
        SumRow row = _rows[number];
        if (!row.NarrowHead(_store, number))
        {
            return false;
        }

        if (row.Most(_store) - row.Least >= row.Widest)
        {
            return true;
        }

        _store.Budget.Charge(Budget.WorkOfLookup * row.Terms.Count);
        _log.Save(_owner, (number << 1) | 1, row.Widest);
        return row.NarrowTerms(_store, number);
    }

    private void ReadHistory()
    {
        History history = _store.History;
        for (int position = (int)_read.Value; position < history.Count; position++)
        {
            int variable = history[position].Variable;
            if (variable < _uses.Length && _uses[variable] is { } uses)
            {
                foreach (Use use in uses)
                {
                    Follow(position, use);
                }
            }
        }

        _read.Value = history.Count;
    }

    private void Follow(int position, Use use)
    {
        SumRow row = _rows[use.Row];
        Term term = use.Index == SumRow.HeadIndex ? new Term(-row.Head.X, 1) : row.Terms[use.Index];
        long rise = term.Weight == 0 ? 0 : term.Weight * term.RiseAt(_store, position);
        if (rise == 0)
        {
            return;
        }

        if (use.Index != SumRow.HeadIndex)
        {
            _log.Save(_owner, use.Row << 1, row.Least);
            row.Least += rise;
        }

        if (!row.IsWaiting)
        {
            row.IsWaiting = true;
            _waiting.Enqueue(use.Row);
        }
    }

    /// <summary>A place where a variable stands: a row, and the index of a term or the head.</summary>
    private readonly record struct Use(int Row, int Index);
}

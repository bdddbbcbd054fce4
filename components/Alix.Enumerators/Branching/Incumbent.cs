namespace Alix.Enumerators.Branching;

/// <summary>The values of the best solution of the current search.</summary>
internal sealed class Incumbent(Store store)
{
    private long[] _values = [];
    private int _count;

    public bool Exists => _count > 0;

    /// <summary>A copy, in which variables that another solver does not have are 0.</summary>
    public Valuation Values
    {
        get
        {
            long[] values = new long[Math.Max(_count, store.Variables.Count)];
            _values.AsSpan(0, _count).CopyTo(values);
            return new Valuation(values);
        }
    }

    public long this[int variable] => _values[variable];

    public bool Has(int variable) => variable < _count;

    public void Forget() => _count = 0;

    /// <summary>Takes another solver's solution, if its values are known. Returns true, so that it can serve as a receiver.</summary>
    public bool Adopt(in SharedSolution solution)
    {
        if (!solution.Values.IsEmpty)
        {
            _count = solution.Values.Length;
            _values = _values.Length < _count ? new long[_count] : _values;
            solution.Values.CopyTo(_values);
        }

        return true;
    }

    public void Take()
    {
        _count = store.Variables.Count;
        _values = _values.Length < _count ? new long[_count] : _values;
        for (int variable = 0; variable < _count; variable++)
        {
            _values[variable] = store.Min(IntView.Of(variable));
        }
    }
}

namespace Alix.LocalSearch.Sharing;

/// <summary>The best solution of the current search, from this solver or another.</summary>
internal sealed class Incumbent(Store store)
{
    public Valuation? Solution { get; private set; }

    public long? Cost { get; private set; }

    public void Forget() => (Solution, Cost) = (null, null);

    /// <summary>Takes the solution that the store holds.</summary>
    public void Take(long? cost)
    {
        long[] values = new long[store.Variables.Count];
        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = store.Min(IntView.Of(variable));
        }

        (Solution, Cost) = (new Valuation(values), cost);
    }

    /// <summary>Takes another solver's solution, if its values are known. Returns true, so that it can serve as a receiver.</summary>
    public bool Adopt(in SharedSolution solution)
    {
        if (!solution.Values.IsEmpty)
        {
            long[] values = new long[Math.Max(store.Variables.Count, solution.Values.Length)];
            solution.Values.CopyTo(values);
            (Solution, Cost) = (new Valuation(values), solution.Cost);
        }

        return true;
    }
}

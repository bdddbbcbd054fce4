namespace Alix.Learning.Bounding;

/// <summary><c>constant + Σ terms ≤ head</c>. The head is on a variable of its own, and no sum of the numbers can overflow.</summary>
internal sealed class SumRow(List<Term> terms, long constant, Term head)
{
    /// <summary>The index that stands for the head.</summary>
    public const int HeadIndex = -1;

    public List<Term> Terms => terms;

    public Term Head => head;

    /// <summary>The least value of the left side. Whoever follows the domains keeps it up to date.</summary>
    public long Least { get; set; }

    /// <summary>No term can add more than this to <see cref="Least"/>.</summary>
    public long Widest { get; set; }

    public bool IsWaiting { get; set; }

    public long Most(Store store) => head.Weight * store.Max(head.X);

    public long CountLeast(Store store)
    {
        long least = constant;
        foreach (Term term in terms)
        {
            least += term.Weight * term.Min(store);
        }

        return least;
    }

    /// <summary>Raises the head to the left side. A reason's note is the row's number and the index of what it narrows.</summary>
    public bool NarrowHead(Store store, int number) => Least <= head.Weight * store.Min(head.X)
        || store.SetMin(head.X, Math.Min(Arithmetic.CeilDiv(Least, head.Weight), store.Max(head.X) + 1), store.Note([number, HeadIndex]));

    /// <summary>Bounds each term by the slack, which is not negative. Returns false on failure.</summary>
    public bool NarrowTerms(Store store, int number)
    {
        long slack = Most(store) - Least, widest = 0;
        for (int index = 0; index < terms.Count; index++)
        {
            Term term = terms[index];
            long min = term.Min(store), width = term.Weight * (term.Max(store) - min);
            if (width <= slack)
            {
                widest = Math.Max(widest, width);
                continue;
            }

            widest = Math.Max(widest, slack - (slack % term.Weight));
            if (!store.Assert(term.AtMost(min + (slack / term.Weight)), store.Note([number, index])))
            {
                return false;
            }
        }

        Widest = widest;
        return true;
    }

    /// <summary>Names the minima that break the row if the fact is false, but for those that its excess can spare.</summary>
    public void Explain(Explanation why, int narrowed)
    {
        long excess = constant - 1 - (head.Weight * (narrowed == HeadIndex ? why.NeededMin(head.X) - 1 : why.Max(head.X)));
        for (int index = 0; index < terms.Count; index++)
        {
            Term term = terms[index];
            excess += term.Weight == 0 ? 0 : term.Weight * (index == narrowed ? term.Excluded(why) : term.Min(why));
        }

        for (int index = 0; index < terms.Count; index++)
        {
            Term term = terms[index];
            if (term.Weight == 0 || index == narrowed)
            {
                continue;
            }

            long min = term.Min(why), gain = term.Weight * (min - term.RootMin(why));
            if (gain <= excess)
            {
                excess -= gain;
            }
            else
            {
                why.Add(!term.AtMost(min - 1));
            }
        }

        if (narrowed != HeadIndex)
        {
            why.Add(head.X <= why.Max(head.X) + (excess / head.Weight));
        }
    }
}

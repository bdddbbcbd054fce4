namespace Alix.Learning.Bounding;

/// <summary>Probes the objective from below: it assumes a value near the bound, and so either raises that or finds a good solution.</summary>
internal sealed class BoundProbing(ComponentContext context) : Bounder(context)
{
    private IntView _cost;

    protected override double Gap => (double)Store.Max(_cost) - Store.Min(_cost);

    // Only its solutions count. What it learns under one value is of no use for a higher one, so its bounds add up to no proof.
    protected override double Distance => Store.Max(_cost);

    protected override bool Prepare(IntView cost)
    {
        _cost = IntView.Of(cost.Variable) * Math.Sign(cost.Scale);
        return true;
    }

    protected override IEnumerable<Trial> Plan()
    {
        for (long patience = Patience; ; patience += Patience)
        {
            foreach (Trial trial in Ascent.Of(Store, new Term(_cost, 1), patience))
            {
                yield return trial;
            }

            // With the objective fixed, what is left is the search itself.
            yield return new Trial([], Store.IsFixed(_cost) ? patience : 0);
        }
    }
}

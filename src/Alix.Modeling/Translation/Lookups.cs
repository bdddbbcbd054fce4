namespace Alix;

/// <summary>
/// Array lookups by an index whose domain lies within the array. Unlike <c>At</c>, they need no expression for each item and keep
/// the array that they are given, which counts where each of a thousand nodes looks into a thousand items.
/// </summary>
internal static class Lookups
{
    public static IntExpr Lookup(this Model model, long[] values, IntVar index)
    {
        (long min, long max) = (index.Domain.Values.Min(i => values[i]), index.Domain.Values.Max(i => values[i]));
        if (min == max)
        {
            return min;
        }

        IntVar result = model.NewAuxiliaryInt(min, max);
        model.Translator.Definitions.Add(new Constraint("element", IntView.Of(index.Index), values, IntView.Of(result.Index)));
        return result;
    }

    /// <summary>The item at each of several indices.</summary>
    public static IntVar[] Lookup(this Model model, IntExpr[] items, IntVar[] indices)
    {
        IntView[] views = Array.ConvertAll(items, model.Translator.ViewOf);
        (long min, long max) = (items.Min(item => model.BoundsOf(item).Min), items.Max(item => model.BoundsOf(item).Max));
        return Array.ConvertAll(indices, index =>
        {
            IntVar result = model.NewAuxiliaryInt(min, max);
            model.Translator.Definitions.Add(new Constraint("element-var", IntView.Of(index.Index), views, IntView.Of(result.Index)));
            return result;
        });
    }
}

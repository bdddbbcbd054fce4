namespace Alix.LocalSearch.Neighbourhoods;

/// <summary>Frees a stretch of the variables, in some order of them.</summary>
internal abstract class StretchPicker(ComponentContext context) : NeighbourhoodPicker(context)
{
    protected sealed override void Pick(Fragment fragment)
    {
        int[] variables = [.. fragment.Variables];
        Order(variables, fragment);
        int freed = fragment.FreedOf(variables.Length), first = fragment.Random.Next(variables.Length - freed + 1);
        Array.ForEach(variables[..first], fragment.Keep);
        Array.ForEach(variables[(first + freed)..], fragment.Keep);
    }

    protected virtual void Order(int[] variables, Fragment fragment)
    {
    }
}

/// <summary>Variables that are neighbours in the model tend to depend on each other.</summary>
internal sealed class AdjacentVariables(ComponentContext context) : StretchPicker(context);

/// <summary>So do variables that are neighbours in the solution.</summary>
internal sealed class SimilarValues(ComponentContext context) : StretchPicker(context)
{
    protected override void Order(int[] variables, Fragment fragment) =>
        Array.Sort(variables, (a, b) => (fragment.Solution.Min(a), a).CompareTo((fragment.Solution.Min(b), b)));
}

/// <summary>Any variables.</summary>
internal sealed class RandomVariables(ComponentContext context) : StretchPicker(context)
{
    protected override void Order(int[] variables, Fragment fragment) => fragment.Random.Shuffle(variables);
}

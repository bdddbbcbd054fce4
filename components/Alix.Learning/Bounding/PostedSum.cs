namespace Alix.Learning.Bounding;

/// <summary>A constraint without a condition, read as: the weighted atoms and terms are at most a number, or equal to it.</summary>
internal sealed record PostedSum(long[] AtomWeights, Atom[] Atoms, long[] Weights, IntView[] Terms, long Number, bool IsEquation)
{
    private const string AtomsKind = "atoms-le";

    public int Length => Atoms.Length + Terms.Length;

    /// <summary>Whether it can be read. Comparisons of two variables are left out: they are many, and define no sum.</summary>
    public static bool Fits(Constraint c) => c.Condition.IsAlwaysTrue
        && (c.Kind is Basic.LinearEqualKind or AtomsKind || (c.Kind == Basic.LinearLessEqualKind && c[1].VariableCount > 2));

    public static PostedSum Of(Constraint c) => c.Kind == AtomsKind
        ? new(c[0].Numbers, c[1].Atoms, c[2].Numbers, c[3].Views, c[4].Number, IsEquation: false)
        : new([], [], c[0].Numbers, c[1].Views, c[2].Number, c.Kind == Basic.LinearEqualKind);

    public Int128 WeightOf(int variable)
    {
        Int128 weight = 0;
        for (int i = 0; i < Terms.Length; i++)
        {
            weight += Terms[i].Variable == variable ? (Int128)Weights[i] * Terms[i].Scale : 0;
        }

        return weight;
    }

    /// <summary>Whether it bounds a variable from below, for sign 1, or from above.</summary>
    public bool Bounds(int variable, int sign) => IsEquation ? WeightOf(variable) != 0 : WeightOf(variable) * sign < 0;

    /// <summary>The variable of the widest term that has more than two values, or 0.</summary>
    public int Widest(Store store)
    {
        (int widest, double widestSpan) = (0, 0);
        for (int i = 0; i < Terms.Length; i++)
        {
            IntSet domain = store.Variables[Terms[i].Variable].Domain;
            double width = (double)domain.Max - domain.Min, span = Math.Abs((double)Weights[i] * Terms[i].Scale) * width;
            (widest, widestSpan) = width > 1 && span > widestSpan ? (Terms[i].Variable, span) : (widest, widestSpan);
        }

        return widest;
    }

    /// <summary>A bound on the magnitude of any part of it; infinite if it has a real variable.</summary>
    public double Reach(Store store)
    {
        double reach = Math.Abs((double)Number) + AtomWeights.Sum(weight => Math.Abs((double)weight));
        for (int i = 0; i < Terms.Length; i++)
        {
            IntSet domain = store.Variables[Terms[i].Variable].Domain;
            double extent = Math.Abs((double)Terms[i].Offset) + (Math.Abs(Terms[i].Scale) * (1.0 + Math.Max(-domain.Min, domain.Max)));
            reach += store.IsReal(Terms[i].Variable) ? double.PositiveInfinity : Math.Abs((double)Weights[i]) * extent;
        }

        return reach;
    }
}

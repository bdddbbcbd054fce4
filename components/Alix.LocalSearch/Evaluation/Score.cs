namespace Alix.LocalSearch.Evaluation;

/// <summary>How good a plan is: first how far it is from keeping the constraints, then what it costs.</summary>
internal readonly record struct Score(double Violation, long Cost)
{
    public static Score Worst => new(double.PositiveInfinity, long.MaxValue);

    public bool IsFeasible => Violation <= 0;

    public bool Beats(Score other) => Violation < other.Violation || (Violation == other.Violation && Cost < other.Cost);

    /// <summary>Whether it is no worse than another, give or take some cost.</summary>
    public bool IsWithin(Score other, double tolerance) =>
        Violation < other.Violation || (Violation == other.Violation && (double)Cost - other.Cost <= tolerance);
}

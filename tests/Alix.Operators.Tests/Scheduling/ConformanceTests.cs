using Alix.Testing;

namespace Alix.Operators.Tests.Scheduling;

public class ConformanceTests
{
    private const long Limit = IntView.Limit;

    // Raise this to look for rare faults.
    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("ALIX_CASES"), out int cases) ? cases : 50;

    [Theory]
    [InlineData("order")]
    [InlineData("pairwise")]
    [InlineData("separation")]
    [InlineData("time-table")]
    [InlineData("pairwise, task-intervals")]
    [InlineData("order, overload, detectable-precedences, not-first-not-last, edge-finding")]
    public void Disjunctive_conforms(string operators) => Verify(operators, draw =>
    {
        int n = draw.Count(0, 4);
        return new("disjunctive", draw.Views(n, -2, 6), Sizes(draw, n, -1, 3), Presence(draw, n), draw.Count(0, 1));
    });

    [Theory]
    [InlineData("overload")]
    [InlineData("detectable-precedences")]
    [InlineData("not-first-not-last")]
    [InlineData("edge-finding")]
    [InlineData("sparing-edge-finding")]
    [InlineData("task-intervals")]
    public void Each_rule_for_sets_of_tasks_conforms_on_a_crowded_resource(string rule) => Verify($"final-check, {rule}", draw =>
    {
        int n = draw.Count(3, 4);
        return new("disjunctive", draw.Views(n, -3, 3 * n), Sizes(draw, n, 1, 4), Presence(draw, n), draw.Count(0, 1));
    });

    [Theory]
    [InlineData("time-table")]
    [InlineData("time-table, cliques, time-table-edge-finding")]
    public void Cumulative_conforms(string operators) => Verify(operators, draw =>
    {
        int n = draw.Count(0, 4);
        return new("cumulative", draw.Views(n, -2, 4), Sizes(draw, n, -1, 3), Sizes(draw, n, -1, 3), Presence(draw, n), draw.View(-1, 5));
    });

    [Theory]
    [InlineData("time-table")]
    [InlineData("final-check, time-table-edge-finding")]
    [InlineData("final-check, cliques")]
    public void Cumulative_conforms_on_a_crowded_resource(string operators) => Verify(operators, draw =>
    {
        int n = draw.Count(3, 5);
        return new("cumulative", draw.Views(n, -1, 7), Sizes(draw, n, 1, 4), Sizes(draw, n, 1, 3), Presence(draw, n), Sizes(draw, 1, 3, 4)[0]);
    });

    [Fact]
    public void Time_tabling_conforms_where_a_short_task_passes_a_long_one() => Verify("time-table", draw => new(
        "cumulative",
        new[] { draw.View(-20, 60), draw.View(0, 3), draw.View(-2, 8) },
        new[] { draw.View(1, 2), IntView.Constant(draw.Number(20, 40)), IntView.Constant(draw.Number(20, 40)) },
        Sizes(draw, 3, 1, 2),
        Presence(draw, 3),
        IntView.Constant(3)));

    [Theory]
    [InlineData("order")]
    [InlineData("separation")]
    [InlineData("final-check, projections")]
    public void Diffn_conforms(string operators) => Verify(operators, draw =>
    {
        int n = draw.Count(operators == "order" ? 0 : 2, 3), least = draw.Count(-1, 1);
        return new("diffn", draw.Views(n, -1, 3), draw.Views(n, 0, 2), Sizes(draw, n, least, 3), Sizes(draw, n, least, 3), draw.Count(0, 1));
    });

    [Fact]
    public void Precedences_conform() => Verify("bounds", draw =>
    {
        int n = draw.Count(1, 3), arcs = draw.Count(0, 4);
        return new(
            "precedences",
            draw.Views(n, -3, 8),
            Sizes(draw, n, -1, 3),
            draw.Numbers(arcs, 0, n - 1),
            draw.Numbers(arcs, 0, n - 1),
            draw.Atoms(arcs),
            draw.Numbers(arcs, 0, 1));
    });

    [Theory]
    [InlineData("order")]
    [InlineData("pairwise")]
    [InlineData("final-check, overload, detectable-precedences, not-first-not-last, edge-finding, task-intervals")]
    public void Disjunctive_is_exact_near_the_limits(string operators) => Verify(operators, draw =>
        new("disjunctive", draw.Views(3, -Limit, Limit), Sizes(draw, 3, 0, Limit), Presence(draw, 3), draw.Count(0, 1)));

    [Fact]
    public void Cumulative_is_exact_near_the_limits() => Verify("time-table, cliques, time-table-edge-finding", draw => new(
        "cumulative", draw.Views(3, -Limit, Limit), Sizes(draw, 3, 0, Limit), Sizes(draw, 3, 0, Limit), Presence(draw, 3), draw.View(-3, Limit)));

    [Theory]
    [InlineData("order, projections")]
    [InlineData("separation")]
    public void Diffn_is_exact_near_the_limits(string operators) => Verify(operators, draw => new(
        "diffn", draw.Views(2, -Limit, Limit), draw.Views(2, -Limit, Limit), Sizes(draw, 2, -Limit, Limit), Sizes(draw, 2, -Limit, Limit), draw.Count(0, 1)));

    // Mostly constants, which leaves the budget of assignments to the starts.
    private static IntView[] Sizes(Draw draw, int count, long min, long max) => [.. Enumerable.Range(0, count)
        .Select(_ => draw.Count(0, 3) == 3 ? draw.View(min, max) : IntView.Constant(draw.Number(min == -1 ? 0 : min, max)))];

    private static Atom[] Presence(Draw draw, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => draw.Count(0, 4) == 4 ? draw.Atom() : Atom.True)];

    private static void Verify(string operators, Func<Draw, Constraint> generate)
    {
        Coverage coverage = new OperatorTest(draw => new Subject(generate(draw)))
        {
            Operators = operators.Split(", "),
            Services = FinalCheck.Register,
            Cases = Cases,
            MaxAssignments = 800,

            // Time-table edge finding moves one task for each window, so its fixpoint can depend on how ties fall.
            IsRepeatable = !operators.Contains("time-table-edge-finding", StringComparison.Ordinal),
        }.Verify();

        Assert.True(coverage.Satisfiable > Cases / 10 && coverage.Reasons > Cases / 2, coverage.ToString());
    }
}

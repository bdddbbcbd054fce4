using Alix.Solving;
using Alix.Testing;
using Alix.Wiring;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.Presolve.Tests;

public sealed class StepTests
{
    private static readonly ServiceProvider Services = new ServiceCollection().AddAlix().BuildServiceProvider();

    [Theory]
    [InlineData("aliases")]
    [InlineData("implications")]
    [InlineData("duplicates")]
    [InlineData("coefficients")]
    [InlineData("congruences")]
    [InlineData("substitution")]
    [InlineData("dual-fixing")]
    [InlineData("dominance")]
    [InlineData("equivalences")]
    [InlineData("failed-literals")]
    [InlineData("at-most-ones")]
    public void Each_step_keeps_solutions_optima_and_cores_alone_and_among_all(string type)
    {
        var test = new PresolveTest(new Catalogue(Services).FindComponent(type)!.Create)
        {
            Generate = Problems.Generate,
            Cases = int.TryParse(Environment.GetEnvironmentVariable("ALIX_CASES"), out int cases) ? cases : 500,
            Seed = 100_000 * type.Length,
            Settings = type == "at-most-ones" ? new Dictionary<string, string> { ["smallest"] = "3" } : [],
        };
        Assert.True(test.Verify().Uses > 0);
    }

    [Fact]
    public void Breaking_symmetry_keeps_a_solution_an_optimum_and_the_cores()
    {
        var test = new PresolveTest(new Catalogue(Services).FindComponent("symmetries")!.Create)
        {
            Generate = SymmetricProblems.Generate,
            Cases = int.TryParse(Environment.GetEnvironmentVariable("ALIX_CASES"), out int cases) ? cases : 1000,
        };
        Assert.True(test.Verify().Uses > 50);
    }

    [Theory]
    [InlineData("drops a constraint", Check.RejectsOthers)]
    [InlineData("fixes a variable", Check.SolutionSet)]
    [InlineData("does nothing", Check.Acts)]
    public void The_kit_finds_a_broken_step(string fault, Check expected)
    {
        var test = new PresolveTest(context => new Broken(context, fault)) { Seed = 1 };
        Check found = Assert.Throws<ConformanceException>(test.Verify).Check;
        Assert.True(found == expected || (expected, found) is (Check.SolutionSet, Check.Optimum or Check.Core), $"{found}");
    }

    [Fact]
    public void A_constraint_on_the_objectives_sum_bounds_the_objective()
    {
        var model = new Model();
        long[] prices = [.. Enumerable.Range(0, 40).Select(i => 100L + (i * i * 37 % 899))];
        IntExpr total = Expr.Dot(prices, model.NewBools(prices.Length));
        model.Add(total >= 9001);
        model.Minimize(total);
        SolveResult result = model.Solve(new() { FailureLimit = 200_000 });
        Assert.Equal((SolveStatus.Optimal, 9001), (result.Status, result.Solution?.Objective));
    }

    [Fact]
    public void Remainders_are_joined_without_a_search()
    {
        var model = new Model();
        IntVar x = model.NewInt(0, 1_000_000_000_000);
        model.Add(x % 1009 == 17 & x % 1013 == 5 & x % 1019 == 400);
        model.Minimize(x);
        SolveResult result = model.Solve();
        Assert.Equal(927063163, result.Solution![x]);
        Assert.InRange(result.Statistics.Propagations, 0, 1000);
    }

    [Fact]
    public void A_spy_sees_what_presolve_would_have_done_to_a_named_variable()
    {
        var model = new Model();
        (IntVar x, IntVar y) = (model.NewInt(0, 9, "x"), model.NewInt(0, 9, "y"));
        model.Add(x >= 3 & y == x + 1);
        using var solver = new Solver(model);
        List<long> minima = [];
        using IDisposable spy = solver.Circuit.Output<Change>("variables[name=y].min").Subscribe(change => minima.Add(change.Min));
        Assert.True(solver.Solve().HasSolution);
        Assert.Contains(4, minima);
    }

    [Fact]
    public void The_reports_say_what_each_step_did()
    {
        var problem = new Problem();
        IntView[] xs = [.. Enumerable.Range(0, 3).Select(_ => problem.Declare(new VariableInfo(IntSet.Range(0, 9))))];
        problem.Add(Basic.Equal(xs[0], xs[1] + 0));
        problem.Add(Basic.NotEqual(xs[0], xs[2]));
        problem.Add(Basic.NotEqual(xs[2], xs[1]));
        using var solver = new ProblemSolver(WiringPlan.Default, Services);
        using ProblemSearch search = solver.Start(problem, new Goal { IsLast = true });
        Assert.NotNull(search.Next());
        Assert.Equal(
            ["aliases: removed 1 variable, removed 1 constraint", "duplicates: removed 1 constraint"],
            solver.Presolved!.Reports.Where(report => report.HasChanged).Select(report => report.ToString()));
    }

    private sealed class Broken(ComponentContext context, string fault) : PresolveStep(context, Preserves.AllSolutions)
    {
        protected override void Reduce(Reduction problem)
        {
            if (fault == "drops a constraint" && problem.ConstraintCount > 0 && problem[0] is not null)
            {
                problem.Remove(0);
            }
            else if (fault == "fixes a variable" && problem.IsOpen(1))
            {
                problem.Require(IntView.Of(1) <= problem.Min(1));
            }
        }
    }
}

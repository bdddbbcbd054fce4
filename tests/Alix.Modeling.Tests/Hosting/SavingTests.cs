using System.Diagnostics;

namespace Alix.Modeling.Tests.Hosting;

public sealed class SavingTests : IDisposable
{
    private static readonly Action<Model, IntVar[], BoolExpr>[] Globals =
    [
        (m, x, b) => m.AllDifferent([x[0], x[1] + 1, 2 * x[2]]).OnlyIf(b),
        (m, x, b) => m.AllDifferentExcept(x, IntSet.Of(0)),
        (m, x, b) => m.Circuit(x),
        (m, x, b) => m.Subcircuit(x.Select(each => each + 1), first: 1),
        (m, x, b) => m.Inverse(x[..2], x[2..]),
        (m, x, b) => m.GlobalCardinality(x[..3], [(1L, (IntExpr)x[3])]),
        (m, x, b) => m.GlobalCardinality(x, [(1L, 1L, 2L)]),
        (m, x, b) => m.Table(x[..2], [[0L, 1L], [3L, 2L]]).OnlyIf(b),
        (m, x, b) => m.NegativeTable(x[..2], [[0L, 1L], [3L, 2L]]),
        (m, x, b) => m.Regular(x, [(0, 1, 1), (0, 2, 0), (1, 3, 0)], 0, IntSet.Of(0)),
        (m, x, b) => m.Disjunctive([new(x[0], x[1]), new(x[2], 2, b)]),
        (m, x, b) => m.Cumulative([new(x[0], x[1]), new(x[2], 2, b)], [2, 2], x[3]),
        (m, x, b) => m.Sequence([new(x[0], x[1]), new(x[2], 0, b), new(x[3], 0)], [[0, 2, 0], [0, 0, 1], [1, 0, 0]]),
        (m, x, b) => m.Sequence([new(x[0], 0), new(x[1], 1, b), new(x[2], 0)], [[0, 1], [0, 0]], [0, 1, 0], "oven").First(),
        (m, x, b) => m.AvoidBreaks([new(x[0], x[1], b)], new([(1, 2), (4, 5)])),
        (m, x, b) => m.PauseOverBreaks(new(x[0], 2 * x[1], b), x[2], new([(1, 2), (3, 5)])),
        (m, x, b) => m.Reservoir([new(x[0], x[1]), new(x[2], -2, b), new(x[3], -1)], 0, 2, initial: 1),
        (m, x, b) => m.Diffn([new(x[0], x[1], 2, 1), new(x[2], 1, x[3], 2)]),
        (m, x, b) => m.Add(x[0] / (x[1] - 1) + Expr.Pow(x[2], 2) % 3 == x[..2].At(x[3]) ^ b),
        (m, x, b) => m.Add(0.1m * x[0] + 0.25m * x[1] < 0.35m * x[2] | b),
        (m, x, b) => m.Add(!x[0].In(1, 3) | x[1].ToReal() * x[2] >= 2.5),
    ];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Random_models_keep_their_solutions_and_their_optimum()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new RandomModel(seed);
            Condition[] conditions = [random.NextCondition(2), random.NextCondition(1)];
            Array.ForEach(conditions, condition => random.Model.Add(condition.Expr));
            long[][] expected = [.. random.Assignments.Where(values => conditions.All(condition => condition.At(values)))];

            Model loaded = Reloaded(random.Model);
            Assert.Equal(expected.Select(values => string.Join(' ', values)).Order(StringComparer.Ordinal), Samples.Listing(loaded, Twins(random.Model, loaded)));
            random.Model.Maximize(3 - (2 * random.Model.Variables[0]) + random.Model.Variables[1]);
            Assert.Equal(expected.Max(values => (long?)3 - (2 * values[0]) + values[1]), Reloaded(random.Model).Solve().Solution?.Objective);
        }
    }

    [Fact]
    public void Global_constraints_keep_their_solutions() => Assert.All(Globals.Select(With), model =>
    {
        Model loaded = Reloaded(model);
        Assert.Equal(Samples.Listing(model, model.Variables), Samples.Listing(loaded, Twins(model, loaded)));
    });

    [FactNeeding("minizinc", "fzn-gecode")]
    public void Another_solver_counts_the_same_solutions_in_a_model_that_is_saved_as_MiniZinc() => Assert.All(
        Globals[..^1].Select(With),
        model => Assert.Equal(model.Solutions().Count(), ByGecode(model).Distinct().Count()));

    [FactNeeding("minizinc", "fzn-gecode")]
    public void Another_solver_takes_decimals_and_any_name()
    {
        var model = new Model();
        IntVar a = model.NewInt(0, 30, "a \"1\"\n"), b = model.NewInt(0, 9, "b");
        model.Add(19.99m * a + 149.50m * b <= 500m, "the \"big\" one");
        Assert.Equal("a_1 = 25;\nb = 0;\n", ByGecode(model.Maximize(19.99m * a + 149.50m * b))[^1]);
    }

    [Fact]
    public void Names_advice_decimals_and_reals_come_back()
    {
        const string Odd = "é \"x\";\n\\[1]";
        var model = new Model { Restarts = new(RestartSequence.Geometric, 10) };
        IntVar x = model.NewInt(0, 9, Odd), y = model.NewInt(0, 9, "var");
        model.NewInt(4, 4, "q[0]");
        model.NewBool("q_0");
        model.Add(x + y <= 7, Odd);
        model.Branch([y, x], VariableChoice.DomWDeg, ValueChoice.NotMax).Hint(x == 2).Hint(y == 1).Maximize(19.99m * x + 0.01m * y);

        Model loaded = Reloaded(model);
        Assert.Equal(139.93m, loaded.Solve().Solution!.DecimalObjective);
        Solution first = loaded.Solutions().First();
        Assert.Equal((2, 1, 4), (first[loaded.Variable(Odd)], first[loaded.Variable("var")], first[loaded.Variable("q[0]")]));
        Assert.Contains(loaded.Statements, statement => statement.Name == Odd);

        RealVar r = model.NewReal(0.1, double.PositiveInfinity, "r");
        model.Add(Real.Sqrt(r) + x.ToReal() == 10.5);
        loaded = Reloaded(model.Minimize(r));
        Assert.Equal(12.25, loaded.Solve().Solution!.Point(loaded.RealVariables[0]), 1e-5);
    }

    [Fact]
    public void What_cannot_be_saved_is_named_and_the_old_file_stays()
    {
        Model model = Samples.Queens(4);
        model.Save(PathOf("m.fzn"));
        string before = File.ReadAllText(PathOf("m.fzn"));
        model.Add(model.Variables, (_, _) => Outcome.Sleep, "my rule");

        Assert.StartsWith("'my rule' cannot be saved: it holds C# code", Assert.Throws<InputException>(() => model.Save(PathOf("m.fzn"))).Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllText(Assert.Single(_folder.GetFiles()).FullName));
        Assert.Contains("m.fzn", Assert.Throws<InputException>(() => Samples.Queens(4).Save(PathOf("no/m.fzn"))).Message, StringComparison.Ordinal);
    }

    private static Model With(Action<Model, IntVar[], BoolExpr> constraint)
    {
        var model = new Model();
        constraint(model, model.NewInts(4, 0, 3, "x"), model.NewBool("b"));
        return model;
    }

    private static IntExpr[] Twins(Model model, Model loaded) => [.. model.Variables.Select(variable => loaded.Variable(variable.ToString()))];

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private string[] ByGecode(Model model)
    {
        model.Save(PathOf("m.mzn"));
        using Process gecode = Process.Start(new ProcessStartInfo("minizinc", ["--solver", "gecode", "-G", "std", "-a", PathOf("m.mzn")]) { RedirectStandardOutput = true })!;
        return gecode.StandardOutput.ReadToEnd().Split("----------\n")[..^1];
    }

    private Model Reloaded(Model model)
    {
        model.Save(PathOf("m.fzn"));
        return ModelFile.Load(PathOf("m.fzn"));
    }
}

namespace Alix.Modeling.Tests.Hosting;

public class ChoiceTests
{
    [Fact]
    public void A_copy_and_its_original_change_apart()
    {
        var model = new Model();
        IntVar x = model.NewInt(0, 9, "x");
        model.Add(x * x >= 9);
        Model copy = model.Copy();
        IntVar own = copy.NewInt(0, 1, "own"), later = model.NewInt(0, 0, "later");
        copy.Add(x + own <= 4);
        model.Add(x >= 8);

        Assert.Equal(["3 0", "3 1", "4 0"], Samples.Listing(copy, [x, own]));
        Assert.Equal(["8", "9"], Samples.Listing(model, [x]));
        Assert.Throws<InputException>(() => copy.Add(x + later == 1));
        Assert.Throws<InputException>(() => own + later);
        Assert.Throws<InputException>(() => later + own);
        Assert.Throws<InputException>(() => model.Add(own + x == 1));
    }

    [Fact]
    public void A_configurator_offers_what_brute_force_does_and_gives_minimal_reasons()
    {
        int refusals = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new RandomModel(seed);
            Dictionary<object, Condition> meanings = [];
            Array.ForEach([random.NextCondition(1), random.NextCondition(1)], rule => meanings[random.Model.Add(rule.Expr)] = rule);
            using ProductConfigurator user = new(random.Model), other = new(random.Model);
            for (int click = 0; click < 4; click++)
            {
                Condition choice = random.NextCondition(0);
                meanings[user.Choose(choice.Expr)] = choice;
                other.Choose(!choice.Expr);
                Assert.True(click != 2 || user.Retract(user.Choices[0]));
                foreach ((int index, IntVar x) in random.Model.Variables.Index().Where(pair => pair.Item is IntVar).Select(pair => (pair.Index, (IntVar)pair.Item)))
                {
                    long[] possible = Values([.. random.Model.Statements, .. user.Choices], index);
                    Assert.Equal(possible, user.Possible(x).Values);
                    foreach (long gone in x.Domain.Values.Except(possible).Take(click == 3 ? 1 : 0))
                    {
                        IReadOnlyList<object> reason = user.WhyNot(x == gone).Members;
                        Assert.DoesNotContain(gone, Values(reason, index));
                        Assert.All(reason, member => Assert.Contains(gone, Values(reason.Except([member]), index)));
                        refusals++;
                    }
                }
            }

            Assert.Equal(2, random.Model.Statements.Count);

            long[] Values(IEnumerable<object> held, int index) =>
                [.. random.Assignments.Where(values => held.All(each => meanings[each].At(values))).Select(values => values[index]).Distinct().Order()];
        }

        Assert.InRange(refusals, 50, int.MaxValue);
    }

    [Fact]
    public void The_newer_solution_is_the_hint_also_by_name_in_a_rebuilt_model()
    {
        Model model = Samples.Queens(8);
        Solution[] plans = [.. model.Solutions().Skip(40).Take(2)];
        Assert.Equal($"{plans[1]}", $"{model.Hint(plans[0]).Hint(plans[1]).Solve().Solution}");
        Assert.Equal($"{plans[0]}", $"{Samples.Queens(8).Hint(plans[0].ToDictionary()).Solve().Solution}");
        Assert.Contains("ToDictionary", Assert.Throws<InputException>(() => Samples.Queens(8).Hint(plans[0])).Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => model.Hint(new Dictionary<string, long> { ["q_1"] = 3 }));
        Assert.Equal(92, model.Solutions().Count());
    }

    [Fact]
    public void A_complete_hint_comes_first_without_a_search_and_never_changes_the_optimum()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Model model = Samples.Knapsacks(12, seed: seed);
            Solution[] found = [.. model.Solutions()];
            Solution hint = found[seed % found.Length];
            SolveResult first = model.Hint(hint).Solve(new() { SolutionLimit = 1 });
            Assert.Equal((hint.Objective, 0), (first.Solution!.Objective, first.Statistics.Nodes));

            SolutionSequence all = model.Solutions(new() { Threads = 1 + (seed % 2) });
            long?[] objectives = [.. all.Select(solution => solution.Objective)];
            Assert.Equal(objectives.Distinct().Order(), objectives);
            Assert.Equal((hint.Objective, found[^1].Objective, SolveStatus.Optimal), (objectives[0], objectives[^1], all.Result.Status));
        }
    }

    [Fact]
    public void A_hint_that_a_new_rule_breaks_is_repaired_nearby()
    {
        Model model = Samples.Knapsacks(100);
        Solution plan = model.Solve(new() { FailureLimit = 2000 }).Solution!;
        model.Add(model.Variables.First(take => plan[take] == 0) == 1);
        Solution repaired = model.Hint(plan).Solve(new() { SolutionLimit = 1 }).Solution!;
        Assert.InRange(model.Variables.Count(take => plan[take] != repaired[take]), 1, 8);
    }

    [Fact]
    public void Decimals_keep_digits_that_no_double_has()
    {
        var model = new Model();
        IntVar n = model.NewInt(0, 9, "n");
        const decimal Price = 1234567.123456789012345678m;
        model.Add(Price * n < 3 * Price + 1e-18m);
        model.Add(n * Price >= 3 * Price);
        Assert.Equal(3 * Price, Assert.Single(model.Solutions()).Exact(Price * n));
        SolveResult result = model.Minimize(-19.99m * n).Solve();
        Assert.Equal((-59.97m, -59.97m), (result.Solution!.DecimalObjective, result.DecimalBound));
    }

    [Fact]
    public void Conditions_are_counted()
    {
        int[] counts = [.. new Action<Model, BoolVar[]>[] { (m, b) => m.ExactlyOne(b), (m, b) => m.AtMostOne(b), (m, b) => m.AtLeastOne(b) }.Select(add =>
        {
            var model = new Model();
            add(model, model.NewBools(3));
            return model.Solutions().Count();
        })];
        Assert.Equal([3, 4, 7], counts);
    }

    [Fact]
    public void A_slip_gets_a_sentence_in_the_result_and_in_the_conflict()
    {
        Check(m => m.NewInt(9, 0, "z"), "'z' has no value, since its lower bound 9 is above its upper bound 0");
        Check(m => m.NewTask(0, 10, 20, "t"), "'t' takes at least 20, which does not fit between its earliest start 0 and its latest end 10");
        Check(m => m.Add(m.NewInt(0, 9, "x").Between(5, 2)), "'x' cannot lie between 5 and 2; the smaller bound comes first");
        Check(m => m.Circuit(m.NewInts(4, 1, 4)), "pass first: 1");
        Check(m => m.Alternative(m.NewTask(0, 9, 1), [m.NewTask(0, 9, 1), m.NewTask(0, 9, 1)]), "make them with NewOptionalTask");
        Check(m => m.Alternative(m.NewTask(0, 9, 1, "t"), []), "the Alternative of 't' has no option");

        static void Check(Action<Model> slip, string sentence)
        {
            var model = new Model();
            slip(model);
            Assert.EndsWith(sentence, model.Solve().ToString(), StringComparison.Ordinal);
            Assert.EndsWith(sentence, model.Copy().FindConflict().ToString(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Models_cores_and_refusals_read_as_text()
    {
        var model = new Model();
        IntVar x = model.NewInt(0, 9, "x"), y = model.NewInt(0, 9, "y");
        model.Add(x < y, "order");
        using var solver = new Solver(model);
        Assert.Equal("A model of 2 variables and 1 statement\n  order: x < y", model.ToString());
        Assert.Equal("x >= 5; y <= 5", solver.Solve([x >= 5, y <= 5]).Core.ToString());
        Assert.Contains("Expr.Max", Assert.Throws<InputException>(() => new[] { x, y }.Max()).Message, StringComparison.Ordinal);
    }
}

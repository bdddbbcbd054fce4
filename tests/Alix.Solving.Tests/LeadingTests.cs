using Alix.Solving.Tests.Support;
using Alix.Testing;
using Alix.Wiring;

namespace Alix.Solving.Tests;

/// <summary>The components that lead the search in turns. Here they begin at once, and take nearly all the work.</summary>
public class LeadingTests
{
    private static readonly string[] Leaders = ["cores", "ascent", "vivifier"];

    public static TheoryData<string> Each => [.. Leaders, "all"];

    [Theory]
    [MemberData(nameof(Each))]
    public void The_wiring_conforms(string leader) => new WiringTest(Eager(leader)) { Cases = 150 }.Verify();

    [Theory]
    [MemberData(nameof(Each))]
    public void Optima_and_bounds_are_right_in_each_search_of_a_session(string leader)
    {
        long leads = 0, merged = 0;
        for (int seed = 0; seed < Rounds(60); seed++)
        {
            var random = new RandomProblem(seed, 16, 26);
            IntView cost = SumCost(random);
            using Circuit circuit = Eager(leader, seed).Load(random.Problem);
            foreach (string name in Leaders.Where(name => leader == name || leader == "all"))
            {
                circuit.Output<Retreat>($"{name}.retreat").Observe((in Retreat _) => ++leads > 0);
            }

            for (int search = seed % 4; search < 4; search++)
            {
                var goal = new Goal { Cost = search == 1 ? -cost : cost, Assumptions = search == 2 ? [random.NextAtom()] : [], IsLast = search == 3 };
                AssertOptimum(circuit, random.Problem, goal);
                random.Problem.Add(random.NextConstraint());
                if (!goal.IsLast)
                {
                    circuit.Load(random.Problem);
                }
            }

            merged += circuit.Store.Variables.Count(variable => variable.Name == "(core)");
        }

        Assert.True(leads > 50 && (merged > 50 || leader is "ascent" or "vivifier"), $"{leads} retreats, {merged} cores");
    }

    [Fact]
    public void Each_reason_of_a_rewritten_objective_holds_in_every_solution()
    {
        long checkedReasons = 0;
        for (int seed = 0; seed < Rounds(40); seed++)
        {
            (Problem problem, IntView cost) = Covering(seed, 9, 16);
            List<long[]> solutions = Rig.Plan("ac3").Solve(problem);
            using Circuit circuit = Eager("cores", seed).Load(problem);
            Store store = circuit.Store;
            int known = problem.Variables.Count;
            var explainer = new Explainer(store);
            store.Changed.Observe((in Change change) =>
            {
                if (store.History.Level > 0 && store.History.SourceOf(change.Cause).Name == "cores")
                {
                    // An atom that a reason leaves out holds at the root, and so in every solution.
                    Atom[] nogood = [!change.Fact, .. explainer.Explain(store.History.Count - 1, change.Fact)];
                    Assert.All(nogood[1..], atom => Assert.True(store.IsTrue(atom)));
                    checkedReasons++;
                    if (Array.TrueForAll(nogood, atom => atom.Variable < known))
                    {
                        Assert.DoesNotContain(solutions, values => Array.TrueForAll(nogood, atom => Oracle.Holds(atom, values)));
                    }
                }

                return true;
            });

            Assert.Equal(solutions.Min(values => Oracle.ValueOf(cost, values)), Oracle.ValueOf(cost, circuit.Solve(problem, new Goal { Cost = cost })[^1]));

            // The variables of the cores are left over, and must not change what a later search lists.
            Assert.Equal(Rig.Sorted(solutions), Rig.Sorted(circuit.Solve(problem, new Goal())));
        }

        Assert.True(checkedReasons > 100, $"{checkedReasons} reasons");
    }

    [Fact]
    public void Cores_prove_an_optimum_that_conflicts_alone_do_not()
    {
        var problem = new Problem();
        IntView[] x = problem.Ints(90, 0, 1);
        for (int i = 0; i < x.Length; i++)
        {
            problem.Add(Basic.Clause(x[i] >= 1, x[(i / 3 * 3) + ((i + 1) % 3)] >= 1));
        }

        IntView cost = problem.Int(0, x.Length);
        problem.Add(Basic.LinearEqual([.. x.Select(_ => 1L), -1], [.. x, cost], 0));

        Assert.Equal(SearchResult.Exhausted, Finish(Eager("cores")));
        Assert.Equal(SearchResult.Stopped, Finish(Eager("ascent")));

        SearchResult Finish(WiringPlan plan)
        {
            using Circuit circuit = plan.WithoutWire("search.restarted -> relaxation.restarted").Load(problem);
            circuit.Workspace.Budget.FailureLimit = 2000;
            circuit.Begin(new Goal { Cost = cost, IsLast = true });
            SearchResult result;
            do
            {
                result = circuit.Next();
            }
            while (result == SearchResult.Solution);
            return result;
        }
    }

    [Fact]
    public void Each_shortened_nogood_holds_in_every_solution()
    {
        long shortened = 0;
        for (int seed = 0; seed < Rounds(12); seed++)
        {
            Problem problem = Puzzles.Queens(8 + (seed % 2));
            List<long[]> solutions = Rig.Plan("ac3").Solve(problem);
            using Circuit circuit = Eager("vivifier", seed).Load(problem);
            circuit.Output<Nogood>("vivifier.shortened").Observe((in Nogood nogood) =>
            {
                // One that rests on the solutions listed so far names the search's own variable.
                Atom[] atoms = nogood.Atoms.ToArray();
                Assert.DoesNotContain(solutions, values => Array.TrueForAll(atoms, atom => atom.Variable < values.Length && Oracle.Holds(atom, values)));
                return ++shortened > 0;
            });

            Assert.Equal(Rig.Sorted(solutions), Rig.Sorted(circuit.Solve(problem, new Goal())));
            Assert.Equal(Rig.Sorted(solutions), Rig.Sorted(circuit.Solve(problem, new Goal { Seed = seed })));
        }

        Assert.True(shortened > 20, $"{shortened} nogoods");
    }

    [Theory]
    [InlineData("modes.focused -> activity.redo")]
    [InlineData("modes.stable -> target.orient")]
    public void Each_mode_changes_the_search_and_no_answer(string wire)
    {
        Problem problem = Puzzles.Queens(8);
        using Circuit whole = ClauseEngine().Load(problem), cut = ClauseEngine().WithoutWire(wire).Load(problem);
        bool differs = false;
        for (int value = 0; value < 8; value++)
        {
            var goal = new Goal { Assumptions = [IntView.Of(1 + value).Is(value)] };
            string[] expected = Rig.Sorted(Rig.Plan("ac3").Solve(problem, goal));
            Assert.Equal(expected, Rig.Sorted(whole.Solve(problem, goal)));
            Assert.Equal(expected, Rig.Sorted(cut.Solve(problem, goal)));
            differs |= whole.Workspace.Statistics != cut.Workspace.Statistics;
        }

        Assert.True(differs);
    }

    private static int Rounds(int usual) => int.TryParse(Environment.GetEnvironmentVariable("ALIX_CASES"), out int cases) ? cases : usual;

    private static WiringPlan Eager(string leader, int seed = 0)
    {
        bool hasClauseEngine = leader is "vivifier" or "all";
        WiringPlan plan = (hasClauseEngine ? ClauseEngine() : Rig.Plan("learning -f"))
            .Set("restarts", null, ("scale", "1")).Set("nogoods", null, ("limit", seed % 3 == 0 ? "20" : "500"));
        foreach (string name in Leaders.Where(name => hasClauseEngine || name != "vivifier"))
        {
            plan = leader != name && leader != "all"
                ? plan.WithoutWire($"search.lead -> {name}.lead")
                : plan.Set(name, null, ("after", "0"), ("share", "0.9"), ("turn", seed % 2 == 0 ? "1000000" : "3000"));
        }

        return plan.Set("cores", null, ("failures", "2")).Set("ascent", null, ("failures", "2"));
    }

    private static WiringPlan ClauseEngine()
    {
        WiringPlan plan = Rig.Plan("learning");
        return plan.ForWorker(plan.Portfolio.ToList().IndexOf("clauses") + 1, Rig.Services)
            .Set("modes", null, ("failures", "3"), ("shortest", "1"), ("margin", "1")).Set("target", null, ("failures", "2"));
    }

    private static void AssertOptimum(Circuit circuit, Problem problem, Goal goal)
    {
        IntView cost = goal.Cost!.Value;
        long? optimum = Rig.Plan("learning").Solve(problem, goal) is [.., var best] ? Oracle.ValueOf(cost, best) : null;
        long? found = null;
        circuit.Begin(goal);
        for (SearchResult result = SearchResult.Stopped; result != SearchResult.Exhausted;)
        {
            circuit.Workspace.Budget.NodeLimit = circuit.Workspace.Statistics.Nodes + 5;
            result = circuit.Next();
            if (result == SearchResult.Solution)
            {
                long[] values = [.. Enumerable.Range(0, problem.Variables.Count).Select(v => circuit.Store.Min(circuit.ToStore(IntView.Of(v))))];
                Assert.True(Oracle.Satisfies(problem, values));
                found = Oracle.ValueOf(cost, values);
            }

            Assert.False(circuit.Workspace.Statistics.CostBound > optimum);
        }

        Assert.Equal(optimum, found);
    }

    /// <summary>A sum of sums, in each of the forms that presolve leaves.</summary>
    private static IntView SumCost(RandomProblem random)
    {
        Problem problem = random.Problem;
        IntView inner = problem.Int(-2000, 2000), cost = problem.Int(-20_000, 20_000);
        Define(inner, [.. Enumerable.Range(0, 6).Select(_ => random.NextView())]);
        Define(cost, [inner, .. Enumerable.Range(0, 8).Select(_ => random.NextView())]);
        return cost;

        void Define(IntView sum, IntView[] terms)
        {
            long[] weights = [.. terms.Select(_ => random.Random.NextInt64(1, 5)), -random.Random.NextInt64(1, 3)];
            Atom[] atoms = [.. Enumerable.Range(0, 8).Select(_ => random.NextAtom())];
            long[] atomWeights = [.. atoms.Select(_ => random.Random.NextInt64(-3, 9))];
            problem.Add(random.Random.Next(3) switch
            {
                0 => Basic.LinearEqual(weights, [.. terms, sum], 1),
                1 => Basic.LinearLessEqual(weights, [.. terms, sum], 1),
                _ => new Constraint("atoms-le", atomWeights, atoms, weights, (IntView[])[.. terms, sum], 1L),
            });
        }
    }

    private static (Problem Problem, IntView Cost) Covering(int seed, int variables, int clauses)
    {
        var random = new Random(seed);
        var problem = new Problem();
        IntView[] x = [.. Enumerable.Range(0, variables).Select(_ => problem.Int(0, random.Next(1, 3)))];
        for (int i = 0; i < clauses; i++)
        {
            problem.Add(Basic.Clause([.. Enumerable.Range(0, random.Next(2, 4)).Select(_ => x[random.Next(variables)] >= 1)]));
        }

        IntView cost = problem.Int(0, 200);
        problem.Add(Basic.LinearEqual([.. x.Select(_ => random.NextInt64(1, 9)), -1], [.. x, cost], 0));
        return (problem, cost);
    }
}

using System.Text;
using Alix.Solving.Tests.Support;
using Alix.Wiring;

namespace Alix.Solving.Tests;

public class WireTests
{
    // These act before the search, late in it, or only on models of their kind. Their own tests cut them.
    private static readonly string[] Specialists =
    [
        "presolve.", "creep.", "vertex.", "reconstruct.", "relaxation.", "thrift.", "lp-", "cuts.", "cut-pool.",
        "cores.", "ascent.", "local.", ".pick",
    ];

    [Theory]
    [MemberData(nameof(Rig.Wirings), MemberType = typeof(Rig))]
    [InlineData("soft-variables")]
    [InlineData("soft-constraints")]
    [InlineData("soft-dynamic")]
    [InlineData("soft-naive")]
    [InlineData("path-repair")]
    [InlineData("path-repair -f")]
    public void Every_cut_is_refused_or_changes_what_the_solver_does(string wiring)
    {
        WiringPlan plan = Rig.Plan(wiring);
        Lazy<string[]> whole = new(() => [.. Behaviour(plan)]);
        Assert.NotEmpty(plan.Wires);
        foreach (string wire in plan.Wires.Where(wire => !Specialists.Any(wire.Contains)))
        {
            WiringPlan cut = plan.WithoutWire(wire);
            Assert.True(cut.Check(Rig.Services).Count > 0 || !Behaviour(cut).SequenceEqual(whole.Value), $"{wire} does nothing");
        }
    }

    [Fact]
    public void The_wirings_reach_the_same_fixpoints()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new RandomProblem(seed, 12, 14);
            Atom[] steps = [.. Enumerable.Range(0, 6).Select(_ => random.NextAtom())];
            string expected = Fixpoints(Rig.Plan("ac3"), random.Problem, steps);
            Assert.All(Rig.Plain, wiring => Assert.Equal(expected, Fixpoints(Rig.Plan(wiring), random.Problem, steps)));
            Assert.Equal(expected, Fixpoints(Rig.Plan("ac3").Set("queue", "lifo-scheduler"), random.Problem, steps));
        }
    }

    [Theory]
    [InlineData("search.propagate -> slow.run")]
    [InlineData("queue.fixpoint -> slow.run")]
    public void Two_schedulers_can_share_the_constraints(string run)
    {
        WiringPlan plan = Rig.Plan("ac3").Set("slow", "lifo-scheduler")
            .WithoutWire("constraints.reinvoke -> queue.enqueue")
            .WithWire("constraints[kind!=linear-eq].reinvoke -> queue.enqueue")
            .WithWire("constraints[kind=linear-eq].reinvoke -> slow.enqueue")
            .WithWire("slow.dispatch -> constraints.invoke")
            .WithWire("slow.failed -> search.failed")
            .WithWire(run);
        for (int seed = 0; seed < 100; seed++)
        {
            Problem problem = new RandomProblem(seed, 5, 8).Problem;
            Assert.Equal(Rig.Sorted(Oracle.Solutions(problem)), Rig.Sorted(plan.Solve(problem)));
        }
    }

    [Theory]
    [MemberData(nameof(Rig.PlainWirings), MemberType = typeof(Rig))]
    public Task The_messages_of_a_small_model(string wiring)
    {
        var problem = new Problem();
        IntView x = problem.Int(1, 3, "x"), y = problem.Int(1, 3, "y"), z = problem.Int(1, 3, "z");
        problem.Add(Basic.LinearEqual([1, 1, 1], [x, y, z], 6).With(origin: new Origin("sum")));
        problem.Add(Basic.LessEqual(x + 1, y).With(origin: new Origin("order")));
        problem.Add(Basic.NotEqual(y, z + 1).With(origin: new Origin("apart")));
        using var circuit = Circuit.Assemble(Rig.Plan(wiring), Rig.Services);
        var log = new MessageLog(circuit.Store);
        InputSlot spy = new InputSlot("in", "").TakesAny(log);
        foreach (OutputSlot slot in circuit.Components.SelectMany(component => component.Outputs))
        {
            slot.Connect(spy);
        }

        circuit.Load(problem);
        circuit.Solve(problem, new Goal { Phases = [new([x, y, z])], IsLast = true });
        return Verify(log.Text.ToString()).UseTextForParameters(wiring);
    }

    private static IEnumerable<string> Behaviour(WiringPlan plan)
    {
        (Problem shop, Goal goal) = Puzzles.JobShop(3, 7, 5);
        var wide = new Problem();
        IntView[] x = wide.Ints(3, 0, 300);
        wide.Add(Basic.LinearEqual([1, 1, -1], x, 0));
        wide.Add(Basic.Clause(x[0] <= 3, x[1] <= 7));
        Problem queens = Puzzles.Queens(8);
        var real = new Problem();
        var halving = new Goal { Phases = [new([real.Declare(VariableInfo.Real(0, 1))]) { Precision = 0.3 }] };
        foreach ((Problem problem, Goal each) in ((Problem, Goal)[])
            [(shop, goal), (shop, goal with { Phases = [] }), (wide, new Goal { Cost = -x[2] }), (Puzzles.Queens(7), new Goal()), (real, halving),
                (queens, new Goal { Phases = [new([queens.Variables().First()])] }), Weighted.Colouring(), Puzzles.OpenShop(1, 6)])
        {
            using Circuit circuit = plan.Load(problem);
            circuit.Workspace.Budget.FailureLimit = 600;
            if (Record.Exception(() => circuit.Begin(each)) is InputException refusal)
            {
                yield return refusal.Message;
                continue;
            }

            while (circuit.Enumerator.Next() == SearchResult.Solution)
            {
            }

            yield return circuit.Workspace.Statistics.ToString();
        }
    }

    private static string Fixpoints(WiringPlan plan, Problem problem, Atom[] steps)
    {
        using Circuit circuit = plan.Load(problem);
        var text = new StringBuilder();
        for (int step = 0; step < steps.Length && circuit.Enumerator.Propagate(); step++)
        {
            text.AppendJoin(' ', problem.Variables().Select(x => circuit.Store.DomainOf(x.Variable))).AppendLine();
            if (circuit.Store.IsOpen(steps[step]))
            {
                circuit.Input("variables.tell").Receive(new Tell(steps[step], Cause.Decision));
            }
        }

        return text.ToString();
    }

    private sealed class MessageLog(Store store) : ISpy
    {
        public StringBuilder Text { get; } = new();

        public Receiver<T> Listen<T>(OutputSlot<T> source)
            where T : struct => (in T message) =>
            {
                Text.Append($"{source} {Describe(message)}".TrimEnd()).Append('\n');
                return true;
            };

        private string? Describe(object message) => message switch
        {
            Change change => store.Describe(change.Fact),
            Tell tell => store.Describe(tell.Fact),
            Job { Owner: Job.Variables } job => store.NameOf(job.Target),
            Job job => store.History.SourceOf(new Cause(job.Target, default)).ConstraintOf(default)!.Name,
            NarrowRequest request => request.Operator.Constraint.Name,
            StateChange change => $"{change.Operator.Constraint} {change.State}",
            Narrowed run => $"{run.Operator.Constraint} {run.Outcome}",
            Posting posting => posting.Constraint.Name,
            Signal or Choice or Failure => "",
            _ => message.ToString(),
        };
    }
}

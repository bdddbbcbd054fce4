using Alix.Testing;
using static Alix.Operators.Tests.Defined;

namespace Alix.Operators.Tests.Scheduling;

public class PlanningConformanceTests
{
    private const long Limit = IntView.Limit, Far = Problem.DefaultBound;

    // Raise this to look for rare faults.
    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("ALIX_CASES"), out int cases) ? cases : 100;

    [Theory]
    [InlineData("order, edge-finding")]
    [InlineData("timeline")]
    [InlineData("final-check, edge-finding")]
    public void A_sequence_conforms(string operators) => Verify(operators, draw => Sequence(draw, draw.Count(0, 4), -1, 9, 2, 4, []));

    [Theory]
    [InlineData("order")]
    [InlineData("timeline")]
    public void A_sequence_conforms_where_tasks_of_no_duration_tie(string operators) =>
        Verify(operators, draw => Sequence(draw, draw.Count(3, 5), 0, 3, 0, 2, []));

    [Theory]
    [InlineData("order")]
    [InlineData("timeline")]
    public void A_sequence_with_successors_conforms(string operators) => Verify(operators, draw =>
    {
        int n = draw.Count(0, 3);
        long[] nodes = [.. IntSet.Range(0, n).Values];
        return Sequence(draw, n, 0, 5, 1, 2, [.. nodes.Select(_ => draw.Count(0, 7) == 7 ? draw.View(-1, n + 1) : draw.Variable(nodes))]);
    }, assignments: 8000);

    [Theory]
    [InlineData("order, edge-finding")]
    [InlineData("timeline")]
    public void A_sequence_is_exact_near_the_limits(string operators) => Verify(operators, draw => draw.Flag()
        ? Sequence(draw, 3, -Limit, Limit, Limit, Far, [])
        : Sequence(draw, 2, -Limit, Limit, Limit, Far, [draw.Variable(0, 1, 2), draw.Variable(0, 1, 2), draw.Variable(0, 1, 2)]));

    [Fact]
    public void A_calendar_conforms() => Verify("bounds", draw =>
    {
        (long[] from, long[] to) = Breaks(draw, -2, 3);
        IntView work = draw.View(-1, 5);
        return new("calendar", draw.View(-4, 12), work, draw.Count(0, 5) == 5 ? work : draw.View(-1, 10), Presence(draw, 1), from, to, draw.Count(0, 1));
    });

    [Fact]
    public void A_calendar_is_exact_near_the_limits() => Verify("bounds", draw =>
    {
        (long[] from, long[] to) = Breaks(draw, -Far, Far / 4);
        IntView work = draw.View(0, Limit);
        IntView length = draw.Flag() ? work : draw.View(-3, Limit);
        return new("calendar", draw.View(-Limit, Limit), work, length, Presence(draw, 1), from, to, draw.Count(0, 1));
    });

    [Fact]
    public void A_reservoir_conforms() => Verify("ceiling-and-floor", draw =>
    {
        int n = draw.Count(0, 5);
        return new("reservoir", draw.Views(n, -1, 4), Sizes(draw, n, -3, 3), Presence(draw, n), draw.Number(0, 2), draw.Number(-2, 0), draw.Number(1, 4));
    });

    [Fact]
    public void A_reservoir_is_exact_near_the_limits() => Verify("ceiling-and-floor", draw => new(
        "reservoir", draw.Views(3, -Limit, Limit), Sizes(draw, 3, -Limit, Limit), Presence(draw, 3), 0, draw.Number(-Limit, 0), draw.Number(0, Limit)));

    [Fact]
    public void The_definition_of_a_sequence_agrees_with_trying_every_order()
    {
        var random = new Random(1);
        for (int round = 0; round < 3000; round++)
        {
            int n = random.Next(7);
            long[] starts = Numbers(n, 5), durations = [.. Numbers(n, 5).Select(d => d / 4)], families = Numbers(n, 3), setups = Numbers(9, 3);
            bool CanFinish(int last, int[] rest) => rest.Length == 0 || rest.Any(task =>
                (last < 0 || starts[last] + durations[last] + setups[(3 * families[last]) + families[task]] <= starts[task])
                && CanFinish(task, [.. rest.Except([task])]));

            Assert.Equal(
                CanFinish(-1, [.. Enumerable.Range(0, n)]),
                Holds("sequence", Constants(starts), Constants(durations), new Atom[n], families, setups, Array.Empty<IntView>()));
        }

        long[] Numbers(int count, int below) => [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(below))];
    }

    [Fact]
    public void Faulty_arguments_are_named()
    {
        IntView[] two = Constants(0, 1), none = [];
        IntView x = two[0];
        Atom[] both = new Atom[2], one = new Atom[1];
        (Constraint Constraint, string Fault)[] faulty =
        [
            (new("sequence", two, two, one, L(0, 0), L(0), none), "have 2, 2, 1, 2 items"),
            (new("sequence", two, two, both, L(0, 0), L(0, 0), none), "square"),
            (new("sequence", two, two, both, L(0, 1), L(0), none), "the family of task 1 is 1"),
            (new("sequence", two, two, both, L(0, 1), L(0, 0, -1, 0), none), "from family 1 to 0"),
            (new("sequence", two, two, both, L(0, 0), L(0), two), "have 3 items"),
            (new("calendar", x, x, x, both, L(), L(), 0), "present must have 1 item"),
            (new("calendar", x, x, x, one, L(1), L(), 0), "equally long"),
            (new("calendar", x, x, x, one, L(1), L(1), 0), "must end after it begins"),
            (new("calendar", x, x, x, one, L(1, 2), L(3, 4), 0), "from 2 to 4 begins before"),
            (new("calendar", x, x, x, one, L(1), L(Limit), 0), "within ±10^15"),
            (new("calendar", x, x, x, one, L(), L(), 2), "pauses must be 0 or 1"),
            (new("reservoir", two, none, both, 0, 0, 0), "have 2, 0, 2 items"),
        ];
        Assert.All(faulty, each => Assert.Contains(each.Fault, Kinds[each.Constraint.Kind].FaultOf(each.Constraint), StringComparison.Ordinal));

        static long[] L(params long[] numbers) => numbers;
    }

    private static Constraint Sequence(Draw draw, int n, long from, long to, long longest, long setup, IntView[] next)
    {
        int families = draw.Count(1, 3);
        return new(
            "sequence", draw.Views(n, from, to), Sizes(draw, n, from == -1 ? -1 : 0, longest), Presence(draw, n),
            draw.Numbers(n, 0, families - 1), draw.Numbers(families * families, 0, setup), next);
    }

    private static (long[] From, long[] To) Breaks(Draw draw, long time, long widest)
    {
        int count = draw.Count(0, 4);
        long[] from = new long[count], to = new long[count];
        for (int k = 0; k < count; k++)
        {
            from[k] = time + draw.Number(0, widest);
            time = to[k] = from[k] + draw.Number(1, widest);
        }

        return (from, to);
    }

    // Mostly constants, which leaves the budget of assignments to the times.
    private static IntView[] Sizes(Draw draw, int count, long min, long max) => [.. Enumerable.Range(0, count)
        .Select(_ => draw.Count(0, 3) == 3 ? draw.View(min, max) : IntView.Constant(draw.Number(min == -1 ? 0 : min, max)))];

    private static Atom[] Presence(Draw draw, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => draw.Count(0, 3) == 3 ? draw.Atom() : Atom.True)];

    private static void Verify(string operators, Func<Draw, Constraint> generate, int assignments = 800)
    {
        Coverage coverage = new OperatorTest(draw => new Subject(generate(draw)))
        {
            Operators = operators.Split(", "),
            Services = FinalCheck.Register,
            Cases = Cases,
            MaxAssignments = assignments,
        }.Verify();

        Assert.True(coverage.Satisfiable > Cases / 10 && coverage.Reasons > Cases / 2, coverage.ToString());
    }
}

using Alix;

namespace Examples;

/// <summary>Tours over arcs that each have a literal, as models for CP-SAT state them.</summary>
internal static class ArcLiterals
{
    public static void Run()
    {
        int[][] miles = [[0, 2, 3, 4, 2], [2, 0, 1, 9, 8], [3, 1, 0, 9, 9], [4, 9, 9, 0, 3], [2, 8, 9, 3, 0]];
        IEnumerable<int> towns = Enumerable.Range(0, miles.Length);

        var model = new Model();
        (int From, int To, BoolExpr Taken)[] arcs = [.. from a in towns from b in towns where a != b select (a, b, model.NewBool())];
        model.MultipleCircuit(arcs, maxRoutes: 2);
        model.Minimize(arcs.Sum(arc => miles[arc.From][arc.To] * arc.Taken));

        Solution best = model.Solve().Solution!;
        Console.WriteLine($"{best.Objective} miles: {string.Join(", ", arcs.Where(arc => best[arc.Taken]).Select(arc => $"{arc.From} to {arc.To}"))}");
    }
}

namespace Alix.Modeling.Tests.Planning;

/// <summary>Brute force, for the tests of what planners state.</summary>
internal static class Oracle
{
    /// <summary>Every choice of one item from each list.</summary>
    public static IEnumerable<T[]> Product<T>(IEnumerable<IEnumerable<T>> choices) =>
        choices.Aggregate((IEnumerable<T[]>)[[]], (rows, items) => rows.SelectMany(_ => items, (row, item) => (T[])[.. row, item]));

    public static IEnumerable<int[]> Orders(int[] items) =>
        items.Length == 0 ? [[]] : items.SelectMany(first => Orders([.. items.Except([first])]), (first, rest) => (int[])[first, .. rest]);

    public static long[][] Matrix(Random random, int side, int below) =>
        [.. Enumerable.Range(0, side).Select(_ => Enumerable.Range(0, side).Select(_ => random.NextInt64(below)).ToArray())];

    /// <summary>Asserts that the model has exactly these solutions, each once.</summary>
    public static void Agree(int seed, Model model, IEnumerable<IntExpr> shown, IEnumerable<IEnumerable<long>> expected)
    {
        SolverOptions options = Wirings.Options(seed % 3 == 0 ? "priority" : "free");
        Assert.Equal(Listing(expected), Listing(model.Solutions(options).Select(solution => solution[shown])));

        string[] Listing(IEnumerable<IEnumerable<long>> rows) => [.. rows.Select(row => $"{seed}: {string.Join(' ', row)}").Order(StringComparer.Ordinal)];
    }

    public static void Refuses(string cause, Action action) =>
        Assert.Contains(cause, Assert.Throws<InputException>(action).Message, StringComparison.Ordinal);
}

using Alix.Core;

namespace Alix.Benchmarks.Explaining;

/// <summary>A user clicks through a product of 40 features and 160 rules. After each click, all possible values are worked out.</summary>
internal sealed class ConfiguratorBenchmark : IBenchmark
{
    private const int Features = 40, Rules = 160, Clicks = 200;

    public string Name => "configurator";

    public string Summary => "the possible values of 40 features after each click, and the reason against one value";

    public void Run(string[] arguments)
    {
        var random = new Random(1);
        Model catalogue = Catalogue(random, out IntVar[] features);
        using var user = new ProductConfigurator(catalogue);
        List<double> values = [], reasons = [];
        IntSet[] left = [];
        for (int click = 0; click < Clicks; click++)
        {
            values.Add(Timing.Seconds(() => left = Array.ConvertAll(features, feature => user.Possible(feature))));
            int asked = random.Next(Features);
            foreach (long gone in features[asked].Domain.Values.Except(left[asked].Values).Take(1))
            {
                reasons.Add(Timing.Seconds(() => user.WhyNot(features[asked] == gone)));
            }

            if (left[asked].Count > 1)
            {
                user.Choose(features[asked] == random.GetItems<long>([.. left[asked].Values], 1)[0]);
            }
            else if (user.Choices.Count > 0)
            {
                user.Retract(user.Choices[random.Next(user.Choices.Count)]);
            }
        }

        Table.Head("question", "median, ms", "slowest, ms");
        Row("all possible values", values);
        Row("why not one value", reasons);
    }

    private static void Row(string name, List<double> seconds) =>
        Table.Row(name, $"{seconds.Order().ElementAt(seconds.Count / 2) * 1000:F1}", $"{seconds.Max() * 1000:F0}");

    // No rule forbids the first option of every feature, so there is a solution.
    private static Model Catalogue(Random random, out IntVar[] features)
    {
        var model = new Model();
        IntVar[] all = features = [.. Enumerable.Range(0, Features).Select(_ => model.NewInt(0, random.Next(2, 8)))];
        for (int rule = 0; rule < Rules; rule++)
        {
            IntVar[] scope = [.. all.OrderBy(_ => random.Next()).Take(rule % 4 == 0 ? 3 : 2)];
            long[][] rows = [.. Enumerable.Range(0, scope.Length == 3 ? 20 : 4).Select(_ => Array.ConvertAll(scope, x => random.NextInt64(x.Domain.Max + 1)))];
            model.NegativeTable(scope, rows.Where(row => row.Any(value => value != 0)));
        }

        return model;
    }
}

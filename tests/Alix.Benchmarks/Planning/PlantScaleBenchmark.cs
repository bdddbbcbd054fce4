using System.Diagnostics;
using System.Globalization;
using Alix.Benchmarks.Harness;
using Alix.Core;

namespace Alix.Benchmarks.Planning;

/// <summary>How the time and the memory to a first solution grow with a plan. Each size runs in a process of its own.</summary>
internal sealed class PlantScaleBenchmark : IBenchmark
{
    private const int WarmUpSize = 50;

    public string Name => "plant-scale";

    public string Summary => "[MODEL SIZE [--seconds 0]]: time and memory to a first solution, at two sizes";

    public void Run(string[] arguments)
    {
        var flags = new Flags(arguments, "--seconds");
        if (flags.Operands is [string name, string size])
        {
            Func<int, Model> make = PlantModels.ByName.GetValueOrDefault(name) ?? throw new InputException($"there is no model '{name}'");
            int count = int.TryParse(size, CultureInfo.InvariantCulture, out int read) ? read : throw new InputException($"'{size}' is no size");
            Measure(make, count, flags.Number("--seconds", 0));
            return;
        }

        Table.Head("model", "size", "seconds", "peak, MB", "first cost", "last cost");
        foreach (string model in PlantModels.ByName.Keys)
        {
            foreach (int count in model == "fleet" ? [100, 1000] : (int[])[1000, 10_000])
            {
                Child child = Child.Run([Environment.ProcessPath!, Name, model, $"{count}"]).OrThrow();
                Table.Row([model, $"{count:N0}", .. child.Output.Split(' ', StringSplitOptions.TrimEntries)]);
            }
        }
    }

    // The time includes stating the model. A small run first has the JIT do its work.
    private static void Measure(Func<int, Model> make, int size, double seconds)
    {
        _ = make(WarmUpSize).Solutions().First();
        var clock = Stopwatch.StartNew();
        using IEnumerator<Solution> solutions = make(size)
            .Solutions(new() { TimeLimit = seconds > 0 ? TimeSpan.FromSeconds(seconds) : null }).GetEnumerator();
        WrongAnswerException.ThrowUnless(solutions.MoveNext(), "there is no solution");
        (double toFirst, long? first, long? last) = (clock.Elapsed.TotalSeconds, solutions.Current.Objective, solutions.Current.Objective);
        while (seconds > 0 && solutions.MoveNext())
        {
            last = solutions.Current.Objective;
        }

        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{toFirst:F2} {process.PeakWorkingSet64 >> 20} {first} {last}");
    }
}

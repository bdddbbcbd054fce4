using static System.FormattableString;

namespace Alix;

/// <summary>The capacity of a resource from a time up to, but not including, another.</summary>
internal readonly record struct CapacityStep(long From, long To, long Capacity)
{
    /// <summary>The steps that cover a horizon: the periods, and the usual capacity between them.</summary>
    public static List<CapacityStep> Between(
        long begin, long end, long usual, IEnumerable<(long From, long To, long Capacity)> periods, string subject)
    {
        CheckCapacity(usual, subject);
        List<CapacityStep> steps = [];
        long time = long.MinValue;
        foreach ((long from, long to, long capacity) in periods.Where(period => period.From != period.To).Order())
        {
            Periods.Checked(from, to, $"period of {subject}");
            CheckCapacity(capacity, subject);
            if (from < time)
            {
                throw new InputException(Invariant($"the period of {subject} from {from} to {to} overlaps one that ends at {time}"));
            }

            steps.Add(new CapacityStep(time, from, usual));
            steps.Add(new CapacityStep(from, to, capacity));
            time = to;
        }

        steps.Add(new CapacityStep(time, long.MaxValue, usual));
        return [.. steps.Select(step => step with { From = Math.Max(step.From, begin), To = Math.Min(step.To, end) })
            .Where(step => step.From < step.To)];
    }

    private static void CheckCapacity(long capacity, string subject)
    {
        if (capacity < 0)
        {
            throw new InputException(Invariant($"a capacity of {subject} is negative: {capacity}"));
        }
    }
}

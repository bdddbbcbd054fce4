using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>Reads the schedule of a model that has resources.</summary>
internal static class ScheduleReader
{
    private const int FewestActivities = 3;

    // Sums of many times and durations must not overflow.
    private const long LargestTime = 1L << 52, LargestTotal = 1L << 58;

    public static ScheduleModel? Of(Workspace workspace, Goal goal) =>
        Formulation.HasKind(workspace, ResourceReader.Kinds) ? Formulation.Of(workspace, goal).Reading(Read) : null;

    private static ScheduleModel? Read(Formulation model)
    {
        var resources = new ResourceReader(model);
        if (resources.Items.Count < FewestActivities || !AreModest(model, resources))
        {
            return null;
        }

        var activities = new ActivityReader(model, resources);
        var setups = new SetupReader(model, activities.Activities, resources.Resources);
        List<Arc> arcs = new LagReader(model, activities, setups).Arcs;
        setups.Finish();
        model.Workspace.Budget.Charge(8L * Budget.WorkOfPart * model.Size);

        int count = activities.Activities.Count;
        int[] order = Sort(count, arcs), places = new int[count];
        for (int place = 0; place < count; place++)
        {
            places[order[place]] = place;
        }

        bool isModest = arcs.Sum(arc => (double)Math.Max(0, arc.LongestLag)) <= LargestTotal
            && activities.Activities.TrueForAll(activity => Array.TrueForAll(activity.Modes, mode => IsModest(mode.Release)));
        return count < FewestActivities || !isModest ? null
            : new ScheduleModel([.. activities.Activities], [.. resources.Resources],
                arcs.Where(arc => places[arc.From] < places[arc.To]), order)
            {
                Makespan = model.Goal.Cost is { Scale: > 0 } cost
                    && activities.Moments[cost.Variable] is { Offsets: [long offset], Scale: 1 } moment
                    ? (moment.Activity, cost.Scale, cost.ValueAt(offset))
                    : null,
                Reservoirs = ReservoirReader.Read(model, activities),
                Sources = [.. resources.Sources],
            };
    }

    private static bool IsModest(long time) => Math.Abs(time) <= LargestTime;

    private static bool AreModest(Formulation model, ResourceReader resources) =>
        resources.Items.TrueForAll(item => IsModest(model.Min(item.Start)) && IsModest(model.Max(item.Start))
            && (item.Resource >= 0 || item.Source[5].Numbers is []
                || (IsModest(item.Source[4].Numbers[0]) && IsModest(item.Source[5].Numbers[^1]))))
        && resources.Resources.TrueForAll(resource => resource.Fixed.TrueForAll(task => IsModest(task.From) && IsModest(task.To)))
        && resources.Items.Sum(item => (double)model.Max(item.Duration) + model.Max(item.Demand))
            + resources.Resources.Sum(resource => (double)resource.Items * resource.Setups.DefaultIfEmpty().Max()) <= LargestTotal;

    // Greatest lags, as in "at most an hour later", close cycles. The order then follows the other arcs, and an assessor checks these.
    private static int[] Sort(int count, List<Arc> arcs)
    {
        List<int> order = [];
        foreach (long least in (long[])[long.MinValue, 0, 1])
        {
            ILookup<int, int> successors = arcs.Where(arc => arc.LongestLag >= least).ToLookup(arc => arc.From, arc => arc.To);
            int[] waits = new int[count];
            successors.SelectMany(group => group).ToList().ForEach(to => waits[to]++);
            order = [.. Enumerable.Range(0, count).Where(activity => waits[activity] == 0)];
            for (int i = 0; i < order.Count; i++)
            {
                order.AddRange(successors[order[i]].Where(to => --waits[to] == 0));
            }

            if (order.Count == count)
            {
                break;
            }
        }

        return [.. order.Union(Enumerable.Range(0, count))];
    }
}

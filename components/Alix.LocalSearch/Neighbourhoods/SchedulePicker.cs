using Alix.LocalSearch.Schedules;
using Alix.LocalSearch.Schedules.Reading;

namespace Alix.LocalSearch.Neighbourhoods;

/// <summary>
/// Frees some activities. The others keep their modes and their order on each resource, but not their times, so that they close up
/// behind an improvement (Godard, Laborie and Nuijten, 2005).
/// </summary>
internal abstract class SchedulePicker(ComponentContext context) : NeighbourhoodPicker(context)
{
    // A task on a resource with a capacity stays behind this many of those that ended last before it.
    private const int MostPredecessors = 3;

    protected override bool Prepare() => ScheduleReader.Of(Workspace, Goal) is { } model && Suits(model);

    protected virtual bool Suits(ScheduleModel model) => true;

    /// <summary>The activities to free, and the time before which the others do not move.</summary>
    protected abstract (HashSet<int> Freed, long FrozenUntil) Choose(ScheduleModel model,
        Schedule schedule, int[] tasks, Fragment fragment);

    protected sealed override void Pick(Fragment fragment)
    {
        ScheduleModel model = ScheduleReader.Of(Workspace, Goal)!;
        var schedule = new Schedule(model);
        schedule.Read(fragment.Solution);
        int[] tasks = Array.FindAll(schedule.List, a => !model.Activities[a].IsEvent);
        (HashSet<int> freed, long frozenUntil) = Choose(model, schedule, tasks, fragment);
        HashSet<int> touched = [.. freed.SelectMany(a => model.Activities[a].Modes)
            .SelectMany(mode => mode.Uses, (_, use) => use.Resource)];
        List<(IntView Start, long Duration, long End)>[] earlier =
            Array.ConvertAll(model.Resources, _ => new List<(IntView, long, long)>());
        foreach (int a in tasks.Where(a => !freed.Contains(a)))
        {
            Activity activity = model.Activities[a];
            if (activity.Choice is { } choice && !choice.Activities.Any(freed.Contains))
            {
                Array.ForEach(choice.Variables, fragment.Keep);
            }

            if (schedule.Starts[a] < frozenUntil)
            {
                fragment.Keep(activity.Start.Variable);
            }

            foreach (Use use in schedule.ModeOf(a).Uses)
            {
                long start = schedule.Starts[a] + use.Offset;
                int most = model.Resources[use.Resource].IsMachine ? 1 : MostPredecessors;
                foreach ((IntView before, long duration, _) in Enumerable.Reverse(earlier[use.Resource].TakeLast(8 * most))
                    .Where(task => task.End <= start).Take(most))
                {
                    fragment.Add(Basic.LessEqual(before + duration, activity.Start + use.Offset));
                }

                earlier[use.Resource].Add((activity.Start + use.Offset, use.Duration, start + use.Duration));
            }
        }

        for (int r = 0; r < model.Resources.Length; r++)
        {
            if (!touched.Contains(r) && model.Resources[r].Fixed.Count == 0 && model.Sources[r].Kind == "disjunctive"
                && model.Sources[r][1].Views.All(x => x.IsConstant))
            {
                fragment.Drop(model.Sources[r]);
            }
        }
    }
}

/// <summary>The activities that start within one period.</summary>
internal sealed class TimeWindow(ComponentContext context) : SchedulePicker(context)
{
    protected override (HashSet<int> Freed, long FrozenUntil) Choose(ScheduleModel model, Schedule schedule, int[] tasks, Fragment fragment)
    {
        int count = fragment.FreedOf(tasks.Length), first = fragment.Random.Next(tasks.Length - count + 1);
        return ([.. tasks.Skip(first).Take(count)], schedule.Starts[tasks[first]]);
    }
}

/// <summary>The activities of some resources.</summary>
internal sealed class SomeResources(ComponentContext context) : SchedulePicker(context)
{
    protected override bool Suits(ScheduleModel model) => model.Resources.Length > 1;

    protected override (HashSet<int> Freed, long FrozenUntil) Choose(ScheduleModel model, Schedule schedule, int[] tasks, Fragment fragment)
    {
        int[] ranks = [.. Enumerable.Range(0, model.Resources.Length)];
        fragment.Random.Shuffle(ranks);
        int first = fragment.Random.Next(tasks.Length);
        IEnumerable<int> byResource = tasks[first..].Concat(tasks[..first])
            .OrderBy(a => schedule.ModeOf(a).Uses.Select(use => ranks[use.Resource])
                .DefaultIfEmpty(fragment.Random.Next(ranks.Length)).Min());
        return ([.. byResource.Take(fragment.FreedOf(tasks.Length))], long.MinValue);
    }
}

using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>Gives the modes of activities what they add to reservoirs and draw from them.</summary>
internal static class ReservoirReader
{
    private const long LargestNumber = 1L << 40;

    public static Reservoir[] Read(Formulation model, ActivityReader activities)
    {
        List<Reservoir> reservoirs = [];
        foreach (Constraint c in model.Constraints.Where(c => c.Kind == "reservoir" && c.Condition.IsAlwaysTrue))
        {
            static long Room(Int128 room) => (long)Int128.Clamp(room, 0, IntView.Limit / 2);

            var reservoir = new Reservoir(Room((Int128)c[5].Number - c[3].Number),
                Room((Int128)c[3].Number - c[4].Number), c[0].Views.Length, []);
            for (int i = 0; i < reservoir.Events; i++)
            {
                (IntView time, IntView amount, Atom present) =
                    (model.Plain(c[0].Views[i]), model.Plain(c[1].Views[i]), model.Plain(c[2].Atoms[i]));
                if (Math.Max(model.Max(amount), -model.Min(amount)) > LargestNumber || Math.Abs(time.Offset) > LargestNumber)
                {
                    continue;
                }

                if (time.IsConstant && amount.IsConstant && present.IsAlwaysTrue)
                {
                    reservoir.Fixed.Add((time.Offset, amount.Offset));
                }
                else if (activities.Moments[time.Variable] is { } moment && moment.Scale == time.Scale)
                {
                    AddFlows(activities, moment, new Flow(reservoirs.Count, time.Offset, 0, moment.IsEnd), amount, present);
                }
            }

            reservoirs.Add(reservoir);
        }

        return [.. reservoirs];
    }

    // What no mode settles is left to the assessor.
    private static void AddFlows(ActivityReader activities, Moment moment, Flow flow, IntView amount, Atom present)
    {
        long? ValueOf(int variable, int mode) => variable == 0 ? 0
            : activities.Switches[variable] is var (leader, values) && leader == activities.LeaderOf(moment.Activity) ? values[mode]
            : null;

        foreach ((int index, Mode mode) in activities.Activities[moment.Activity].Modes.Index())
        {
            if (moment.Offsets[index] != Arc.Void && ValueOf(present.Variable, index) is { } presence && present.HoldsAt(presence)
                && ValueOf(amount.Variable, index) is { } value && amount.ValueAt(value) != 0)
            {
                mode.Flows = [.. mode.Flows, flow with { Offset = flow.Offset + moment.Offsets[index], Amount = amount.ValueAt(value) }];
            }
        }
    }
}

using static System.FormattableString;

namespace Alix.Scheduling;

/// <summary>The kinds for set-ups, breaks and stock, with their signatures and default operators.</summary>
internal static class PlanningKinds
{
    public const string Sequence = "sequence";
    public const string Calendar = "calendar";
    public const string Reservoir = "reservoir";

    /// <summary>The largest set-up, and the farthest break. Sums of a few of them stay far from overflow.</summary>
    private const long Largest = Problem.DefaultBound;

    private static readonly Parameter Present = new("present", ArgumentKind.Atoms);

    public static ConstraintType SequenceType => new(
        Sequence,
        "the present tasks form a sequence, and each starts no earlier than its direct predecessor's end plus the set-up between their families",
        [
            new("starts", ArgumentKind.Views), new("durations", ArgumentKind.Views), Present,
            new("families", ArgumentKind.Numbers), new("setups", ArgumentKind.Numbers), new("next", ArgumentKind.Views),
        ],
        ["order", "edge-finding"])
    {
        Holds = PlanningDefinitions.Sequence,
        ValueOperators = ["order"],
        Validate = FaultInSequence,
    };

    public static ConstraintType CalendarType => new(
        Calendar,
        "a present task does its work outside the breaks; if pauses is 1 it rests over them, and its length includes that",
        [
            new("start", ArgumentKind.View), new("work", ArgumentKind.View), new("length", ArgumentKind.View), Present,
            new("from", ArgumentKind.Numbers), new("to", ArgumentKind.Numbers), new("pauses", ArgumentKind.Number),
        ],
        ["bounds"])
    {
        Holds = PlanningDefinitions.Calendar,
        Validate = FaultInCalendar,
    };

    public static ConstraintType ReservoirType => new(
        Reservoir,
        "at all times, initial plus the changes of the present events so far lies from min to max",
        [
            new("times", ArgumentKind.Views), new("changes", ArgumentKind.Views), Present,
            new("initial", ArgumentKind.Number), new("min", ArgumentKind.Number), new("max", ArgumentKind.Number),
        ],
        ["ceiling-and-floor"])
    {
        Holds = PlanningDefinitions.Reservoir,
        Validate = FaultInReservoir,
    };

    /// <summary>The number of rows of a square matrix that is listed row by row.</summary>
    public static int SideOf(long[] matrix) => (int)Math.Round(Math.Sqrt(matrix.Length));

    private static string? FaultInSequence(Constraint c)
    {
        (long[] families, long[] setups) = (c[3].Numbers, c[4].Numbers);
        int tasks = c[0].Views.Length, side = SideOf(setups), successors = c[5].Views.Length;
        if (c[1].Views.Length != tasks || c[2].Atoms.Length != tasks || families.Length != tasks)
        {
            return Invariant(
                $"starts, durations, present and families must be equally long, but have {tasks}, {c[1].Views.Length}, {c[2].Atoms.Length}, {families.Length} items");
        }

        if ((long)side * side != setups.Length)
        {
            return Invariant($"setups must be a square matrix, but has {setups.Length} items");
        }

        if (Array.FindIndex(families, family => family < 0 || family >= side) is >= 0 and int task)
        {
            return Invariant($"the family of task {task} is {families[task]}, but setups has {side} families, counted from 0");
        }

        if (Array.FindIndex(setups, setup => setup is < 0 or > Largest) is >= 0 and int cell)
        {
            return Invariant($"the set-up from family {cell / side} to {cell % side} must be from 0 to 10^15, not {setups[cell]}");
        }

        return successors == 0 || successors == tasks + 1
            ? null
            : Invariant($"next must be empty or have {tasks + 1} items, one more than the tasks, but has {successors}");
    }

    private static string? FaultInCalendar(Constraint c)
    {
        (long[] from, long[] to) = (c[4].Numbers, c[5].Numbers);
        if (c[3].Atoms.Length != 1)
        {
            return Invariant($"present must have 1 item, not {c[3].Atoms.Length}");
        }

        if (from.Length != to.Length)
        {
            return Invariant($"from and to must be equally long, but have {from.Length}, {to.Length} items");
        }

        for (int k = 0; k < from.Length; k++)
        {
            string? fault = from[k] < -Largest || to[k] > Largest ? "must lie within ±10^15"
                : from[k] >= to[k] ? "must end after it begins"
                : k > 0 && from[k] < to[k - 1] ? "begins before the one before it ends"
                : null;
            if (fault is not null)
            {
                return Invariant($"the break from {from[k]} to {to[k]} {fault}");
            }
        }

        return c[6].Number is 0 or 1 ? null : Invariant($"pauses must be 0 or 1, not {c[6].Number}");
    }

    private static string? FaultInReservoir(Constraint c)
    {
        (int times, int changes, int present) = (c[0].Views.Length, c[1].Views.Length, c[2].Atoms.Length);
        return times == changes && times == present
            ? null
            : Invariant($"times, changes and present must be equally long, but have {times}, {changes}, {present} items");
    }
}

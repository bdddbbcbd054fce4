using Alix.LocalSearch.Sharing;

namespace Alix.LocalSearch.Schedules;

/// <summary>
/// Moves whole orders: the small groups of activities that arcs join. Where the cost is one of due dates, a single activity that
/// moves alone seldom changes it, and an order that moves one activity at a time passes through worse schedules.
/// </summary>
internal sealed class OrderMoves
{
    private const int LargestOrder = 20;

    private readonly int[][] _orders;

    public OrderMoves(ScheduleModel model)
    {
        List<int[]> orders = [];
        bool[] isSeen = Array.ConvertAll(model.Activities, activity => activity.IsEvent);
        foreach (int first in model.Order.Where(activity => !isSeen[activity]))
        {
            List<int> members = [first];
            isSeen[first] = true;
            for (int i = 0; i < members.Count; i++)
            {
                foreach (int other in model.ArcsFrom[members[i]].Select(arc => arc.To)
                    .Concat(model.ArcsInto[members[i]].Select(arc => arc.From)))
                {
                    members.AddRange(isSeen[other] ? [] : [other]);
                    isSeen[other] = true;
                }
            }

            orders.Add([.. members]);
        }

        _orders = [.. orders.Where(order => order.Length is > 1 and <= LargestOrder)];
    }

    public bool Exist => _orders.Length > 1;

    /// <summary>Has two orders change places in time, or one take the place just before the other. Only the list is then valid.</summary>
    public void Move(Schedule schedule, ref Dice dice)
    {
        int[] one = _orders[dice.Below(_orders.Length)], other = _orders[dice.Below(_orders.Length)];
        long[] starts = schedule.Starts;
        bool swaps = dice.Below(2) == 0;
        long shift = starts[other[0]] - starts[one[0]];
        for (int i = 0; i < one.Length; i++)
        {
            long own = starts[one[i]];
            starts[one[i]] = one.Length == other.Length ? starts[other[i]] - 1 : own + shift - 1;
            if (swaps && i < other.Length)
            {
                starts[other[i]] = own;
            }
        }

        schedule.SortByStarts();
    }
}

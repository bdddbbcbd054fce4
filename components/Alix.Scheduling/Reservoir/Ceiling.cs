namespace Alix.Scheduling;

/// <summary>
/// The level of a reservoir never passes a ceiling. This is time-tabling on the lowest possible levels, and each reason is about
/// one point in time.
/// </summary>
internal sealed class Ceiling(IntView[] times, IntView[] changes, Atom[] present, Int128 initial, Int128 ceiling)
{
    private const int NoEvent = -1;

    private readonly LowestLevels _lowest = new(times, changes, present, initial);

    /// <summary>What follows for an event, given how high the others leave the level at a time.</summary>
    private enum Rule
    {
        Needed,
        Later,
        Absent,
        Smaller,
    }

    /// <summary>Narrows. Each reason is a note whose first number is the label.</summary>
    public bool Narrow(Store store, int label)
    {
        _lowest.Build(store);
        int peak = _lowest.PeakFrom(0);
        Int128 slack = ceiling - _lowest.Level(peak);
        if (slack < 0)
        {
            store.Fail(Because(store, label, NoEvent, Rule.Needed, _lowest.Begin(peak)));
            return false;
        }

        for (int index = 0; index < times.Length; index++)
        {
            long amount = _lowest.AmountOf(index);
            bool succeeds = store.IsFalse(present[index])
                || ((amount >= 0 ? Delay(store, label, index, slack) : -amount <= slack || Hasten(store, label, index))
                    && Shrink(store, label, index));
            if (!succeeds)
            {
                return false;
            }
        }

        return true;
    }

    public void Explain(Explanation why)
    {
        (int subject, var rule, long time) = ((int)why.Note[1], (Rule)why.Note[2], why.Note[3]);
        for (int index = 0; index < times.Length; index++)
        {
            if (index != subject)
            {
                AddLeastShare(why, index, time);
            }
        }

        if (rule is Rule.Later or Rule.Smaller)
        {
            why.Add(present[subject]);
        }

        if (rule is Rule.Absent or Rule.Smaller)
        {
            why.Add(times[subject] <= time);
        }

        if (rule is Rule.Later or Rule.Absent)
        {
            why.AddMin(changes[subject]);
        }
    }

    private static Reason Because(Store store, int label, int index, Rule rule, long time) => store.Note([label, index, (int)rule, time]);

    /// <summary>Adds why an event has added at least its share of the lowest level by a time.</summary>
    private void AddLeastShare(Explanation why, int index, long time)
    {
        long least = why.Min(changes[index]);
        if (least > 0 && why.IsTrue(present[index]) && why.Max(times[index]) <= time)
        {
            why.Add(present[index], times[index] <= time, changes[index] >= least);
        }
        else
        {
            why.Add(least >= 0 ? changes[index] >= 0
                : why.Min(times[index]) > time ? times[index] > time
                : why.IsFalse(present[index]) ? !present[index]
                : changes[index] >= least);
        }
    }

    /// <summary>An event that fills comes after every time that has no room for it.</summary>
    private bool Delay(Store store, int label, int index, Int128 slack)
    {
        long least = store.Min(changes[index]), latest = _lowest.CountsFrom(index), earliest = store.Min(times[index]);
        if (least <= slack || store.Max(times[index]) != latest)
        {
            return true;
        }

        if (!store.IsTrue(present[index]))
        {
            int peak = _lowest.PeakFrom(_lowest.StepAt(latest));
            return _lowest.Level(peak) + least <= ceiling
                || store.Assert(!present[index], Because(store, label, index, Rule.Absent, Math.Max(latest, _lowest.Begin(peak))));
        }

        for (int step = _lowest.StepAt(latest - 1); earliest < latest && step >= 0 && _lowest.Last(step) >= earliest; step--)
        {
            if (_lowest.Level(step) + least > ceiling)
            {
                long time = Math.Min(_lowest.Last(step), latest - 1);
                return store.SetMin(times[index], time + 1, Because(store, label, index, Rule.Later, time));
            }
        }

        return true;
    }

    /// <summary>An event that draws has happened by the first time at which the level would be too high without it.</summary>
    private bool Hasten(Store store, int label, int index)
    {
        Int128 highest = ceiling + _lowest.AmountOf(index);
        int step = _lowest.StepAt(_lowest.CountsFrom(index));
        if (_lowest.Level(_lowest.PeakFrom(step)) <= highest)
        {
            return true;
        }

        bool isPresent = store.IsTrue(present[index]);
        for (long latest = store.Max(times[index]); !isPresent || _lowest.Begin(step) < latest; step++)
        {
            if (_lowest.Level(step) > highest)
            {
                Reason reason = Because(store, label, index, Rule.Needed, _lowest.Begin(step));
                return store.Assert(present[index], reason) && store.SetMax(times[index], _lowest.Begin(step), reason);
            }
        }

        return true;
    }

    /// <summary>A present event adds no more than there is room for, once it must have happened.</summary>
    private bool Shrink(Store store, int label, int index)
    {
        if (store.IsFixed(changes[index]) || !store.IsTrue(present[index]))
        {
            return true;
        }

        long from = Math.Max(store.Max(times[index]), _lowest.CountsFrom(index));
        int peak = _lowest.PeakFrom(_lowest.StepAt(from));
        Int128 room = ceiling - _lowest.Level(peak) + _lowest.AmountOf(index);
        return room >= store.Max(changes[index])
            || store.SetMax(changes[index], (long)room, Because(store, label, index, Rule.Smaller, Math.Max(from, _lowest.Begin(peak))));
    }
}

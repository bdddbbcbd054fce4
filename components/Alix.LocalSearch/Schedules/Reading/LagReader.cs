using Alix.LocalSearch.Evaluation;
using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Schedules.Reading;

/// <summary>Reads what a model says about the times of its activities: windows, precedences with lags, and set-ups.</summary>
internal sealed class LagReader
{
    private readonly Formulation _model;
    private readonly ActivityReader _activities;
    private readonly SetupReader _setups;
    private readonly long[] _values;

    public LagReader(Formulation model, ActivityReader activities, SetupReader setups)
    {
        (_model, _activities, _setups) = (model, activities, setups);
        _values = Array.ConvertAll(model.Domains, domain => domain.Min);
        var builder = new RowBuilder(model);
        FindMoments(builder);
        for (int c = 0; c < model.Constraints.Length; c++)
        {
            model.HeedClock();
            int moments = model.Scopes[c].Count(variable => activities.Moments[variable] is not null);
            if (moments == 1 && model.Rows[c] is { } window)
            {
                ReadWindow(window, model.Scopes[c]);
            }

            foreach (Row row in moments > 1 ? model.InequalitiesAt(c, builder) : [])
            {
                ReadLag(InTime(row));
            }
        }

        for (int variable = 1; variable < model.VariableCount; variable++)
        {
            if (activities.Moments[variable] is { } moment)
            {
                Restrict(moment, _ => new Interval(model.Domains[variable].Min, model.Domains[variable].Max));
            }
        }
    }

    public List<Arc> Arcs { get; } = [];

    // Ends come first, since an end that was taken for an event would not move with its task.
    private void FindMoments(RowBuilder builder)
    {
        List<int> known = [.. Enumerable.Range(0, _model.VariableCount).Where(variable => _activities.Moments[variable] is not null)];
        bool[] isRead = new bool[_model.Constraints.Length];
        for (int ends = 0, events = 0; events < known.Count;)
        {
            bool seeksEnds = ends < known.Count;
            foreach (int c in _model.UsesOf(known[seeksEnds ? ends++ : events++]))
            {
                if (isRead[c] || (seeksEnds && _model.Rows[c] is not { IsEquation: true }))
                {
                    continue;
                }

                isRead[c] = !seeksEnds && _model.Rows[c] is null;
                foreach (Row row in (seeksEnds ? [_model.Rows[c]!] : _model.InequalitiesAt(c, builder)).Select(InTime))
                {
                    if (Ends(row) is var (early, late) && (_activities.Moments[early] is null) != (_activities.Moments[late] is null)
                        && (row.Condition.IsAlwaysTrue || _activities.Switches[row.Condition.Variable] is not null))
                    {
                        (int old, int added) = _activities.Moments[early] is null ? (late, early) : (early, late);
                        if (!seeksEnds)
                        {
                            _activities.AddEvent(added);
                            known.Add(added);
                        }
                        else if (TryJoin(row, old, added))
                        {
                            known.Add(added);
                        }
                    }
                }
            }
        }
    }

    // Where starts lie on a grid, as in 15 * slot, this is the row over the starts and not over the slots.
    private Row InTime(Row row)
    {
        long ScaleOf(Part part) => _activities.Moments[part.Variable]?.Scale ?? 1;

        if (Array.Find(row.Parts, part => ScaleOf(part) > 1) is not { Weight: not 0 } scaled)
        {
            return row;
        }

        long factor = Math.Max(1, ScaleOf(scaled) / Math.Abs(scaled.Weight));
        Part Rescaled(Part part) =>
            part with { Weight = part.Weight * factor % ScaleOf(part) == 0 ? part.Weight * factor / ScaleOf(part) : 0 };
        return row with { Parts = Array.ConvertAll(row.Parts, Rescaled), Bound = row.Bound * factor };
    }

    // The two variables of a row that no mode settles, if it is about their difference: first the one of weight 1.
    private (int Early, int Late)? Ends(Row row)
    {
        (int early, int late) = (0, 0);
        foreach (Part part in row.Parts)
        {
            if (_activities.Switches[part.Variable] is not null)
            {
                continue;
            }

            if (!part.IsLinear || Math.Abs(part.Weight) != 1 || (part.Weight > 0 ? early : late) != 0
                || _model.Domains[part.Variable].Count <= 2)
            {
                return null;
            }

            (early, late) = part.Weight > 0 ? (part.Variable, late) : (early, part.Variable);
        }

        return early != 0 && late != 0 ? (early, late) : null;
    }

    private bool TryJoin(Row equation, int old, int added)
    {
        Moment moment = _activities.Moments[old]!;
        Part[] switches = Array.FindAll(equation.Parts, part => part.Variable != old && part.Variable != added);
        if (!Array.TrueForAll(switches, part => IsSettledBy(part.Variable, moment.Activity)))
        {
            return false;
        }

        long sign = equation.Parts[equation.IndexOf(old)].Weight;
        long[] offsets = [.. moment.Offsets.Select((offset, mode) => offset == Arc.Void ? offset
            : offset + (sign * (SumOf(switches, mode) - equation.Bound)))];
        _activities.Moments[added] = new Moment(moment.Activity, offsets, moment.IsEnd || switches.Length > 0);
        return true;
    }

    private bool IsSettledBy(int variable, int activity) => _activities.Switches[variable]?.Activity == _activities.LeaderOf(activity);

    private long SumOf(Part[] switches, int mode)
    {
        long sum = 0;
        foreach (Part part in switches)
        {
            sum += part.At(_activities.Switches[part.Variable]!.Value.Values[mode]);
        }

        return sum;
    }

    private void ReadWindow(Row row, int[] scope)
    {
        int slot = Array.FindIndex(scope, variable => _activities.Moments[variable] is not null);
        Moment moment = _activities.Moments[scope[slot]]!;
        int[] switches = Array.FindAll(scope, variable => variable != scope[slot]);
        if (Array.TrueForAll(switches, variable => IsSettledBy(variable, moment.Activity)))
        {
            Restrict(moment, mode =>
            {
                Array.ForEach(switches, variable => _values[variable] = _activities.Switches[variable]!.Value.Values[mode]);
                var interval = new Interval(_model.Domains[scope[slot]].Min, _model.Domains[scope[slot]].Max);
                new RowCheck(row, scope, _values).Narrow(slot, ref interval);
                return interval;
            });
        }
    }

    private void Restrict(Moment moment, Func<int, Interval> window)
    {
        foreach ((int index, Mode mode) in _activities.Activities[moment.Activity].Modes.Index())
        {
            if (moment.Offsets[index] is not Arc.Void and long offset && window(index) is var (min, max))
            {
                (mode.Release, mode.Deadline) = (Math.Max(mode.Release, (moment.Scale * min) - offset),
                    Math.Min(mode.Deadline, (moment.Scale * max) - offset));
            }
        }
    }

    private void ReadLag(Row row)
    {
        if (Ends(row) is not var (early, late) || _activities.Moments[early] is not { } from
            || _activities.Moments[late] is not { } to || from.Activity == to.Activity)
        {
            return;
        }

        Part[] ofFrom = Array.FindAll(row.Parts, part => IsSettledBy(part.Variable, from.Activity));
        Part[] ofTo = Array.FindAll(row.Parts, part => IsSettledBy(part.Variable, to.Activity)
            && !IsSettledBy(part.Variable, from.Activity));
        if (ofFrom.Length + ofTo.Length + 2 != row.Parts.Length)
        {
            return;
        }

        var arc = new Arc(
            from.Activity,
            to.Activity,
            [.. from.Offsets.Select((offset, mode) => offset == Arc.Void ? offset : offset + SumOf(ofFrom, mode) - row.Bound)],
            [.. to.Offsets.Select((offset, mode) => offset == Arc.Void ? offset : SumOf(ofTo, mode) - offset)],
            from.IsEnd || ofFrom.Length > 0);
        bool IsSettled(Atom atom) => atom.IsAlwaysTrue
            || (!_setups.IsSuccessor(atom) && (IsSettledBy(atom.Variable, arc.From) || IsSettledBy(atom.Variable, arc.To)));

        List<Atom[]> triggers = IsSettled(row.Condition) || _setups.IsSuccessor(row.Condition)
            ? [[row.Condition]]
            : _model.TriggersOf(row.Condition);
        foreach (Atom[] trigger in triggers.Count > 0 ? triggers : [[row.Condition]])
        {
            Arc where = Where(arc, Array.FindAll(trigger, IsSettled));
            if (Array.TrueForAll(trigger, IsSettled))
            {
                Arcs.Add(where);
            }
            else
            {
                _setups.Read(where, trigger);
            }
        }
    }

    private Arc Where(Arc arc, Atom[] conditions)
    {
        bool Holds(int activity, int mode) => Array.TrueForAll(conditions, atom =>
            !IsSettledBy(atom.Variable, activity) || atom.HoldsAt(_activities.Switches[atom.Variable]!.Value.Values[mode]));

        long[] Masked(long[] lags, int activity) => [.. lags.Select((lag, mode) => Holds(activity, mode) ? lag : Arc.Void)];

        return conditions is [] or [{ IsAlwaysTrue: true }]
            ? arc
            : arc with { Tails = Masked(arc.Tails, arc.From), Heads = Masked(arc.Heads, arc.To) };
    }
}

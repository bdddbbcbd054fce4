namespace Alix.LocalSearch.Reading;

/// <summary>Reads constraints as rows.</summary>
internal sealed class RowBuilder(Formulation model)
{
    private const double LargestSum = 1L << 60;

    private readonly int[] _places = new int[model.VariableCount];
    private readonly List<(int Variable, long Weight, List<(Atom, long)>? Atoms)> _parts = [];
    private long _constant;
    private double _magnitude;

    /// <summary>Null for a constraint of another kind, or one whose sum could overflow.</summary>
    public Row? Read(Constraint c)
    {
        switch (c.Kind)
        {
            case Basic.LinearLessEqualKind or Basic.LinearEqualKind or Basic.LinearNotEqualKind:
                Add(c[0].Numbers, c[1].Views);
                Sense sense = c.Kind == Basic.LinearLessEqualKind
                    ? Sense.AtMost
                    : c.Kind == Basic.LinearEqualKind ? Sense.Equal : Sense.NotEqual;
                return Finish(sense, c[2].Number, c.Condition);
            case Basic.ClauseKind:
                foreach (Atom atom in c[0].Atoms)
                {
                    Add(-1, atom);
                }

                return Finish(Sense.AtMost, -1, c.Condition);
            case "atoms-le":
                Add(c[0].Numbers, c[1].Atoms);
                Add(c[2].Numbers, c[3].Views);
                return Finish(Sense.AtMost, c[4].Number, c.Condition);
            case "tally":
                Add(c[1].Numbers, c[0].Atoms);
                Add(-1, c[2].View);
                return Finish(Sense.Equal, 0, c.Condition);
            default:
                return null;
        }
    }

    /// <summary>The row <c>x ≤ y</c>.</summary>
    public Row? AtMost(IntView x, IntView y, Atom condition)
    {
        Add(1, x);
        Add(-1, y);
        return Finish(Sense.AtMost, 0, condition);
    }

    private void Add(long[] weights, IntView[] terms)
    {
        for (int i = 0; i < terms.Length; i++)
        {
            Add(weights[i], terms[i]);
        }
    }

    private void Add(long[] weights, Atom[] atoms)
    {
        for (int i = 0; i < atoms.Length; i++)
        {
            Add(weights[i], atoms[i]);
        }
    }

    private void Add(long weight, IntView x)
    {
        IntSet domain = model.Domains[x.Variable];
        double reach = Math.Max(1, Math.Max(Math.Abs((double)domain.Min), Math.Abs((double)domain.Max)));
        _magnitude += Math.Abs((double)weight) * ((Math.Abs(x.Scale) * reach) + Math.Abs((double)x.Offset));
        if (domain.Min == domain.Max)
        {
            _constant += weight * x.ValueAt(domain.Min);
            return;
        }

        _constant += weight * x.Offset;
        int place = PlaceOf(x.Variable);
        _parts[place] = _parts[place] with { Weight = _parts[place].Weight + (weight * x.Scale) };
    }

    private void Add(long weight, Atom atom)
    {
        atom = model.Plain(atom);
        IntSet domain = model.Domains[atom.Variable];
        if (atom.Variable == 0)
        {
            Add(weight, IntView.Constant(atom.IsAlwaysTrue ? 1 : 0));
        }
        else if (domain.Max - domain.Min == 1)
        {
            var x = IntView.Of(atom.Variable);
            Add(weight, atom.HoldsAt(domain.Max) ? x - domain.Min : -x + domain.Max);
        }
        else
        {
            _magnitude += Math.Abs((double)weight);
            int place = PlaceOf(atom.Variable);
            List<(Atom, long)> atoms = _parts[place].Atoms ?? [];
            atoms.Add((atom, weight));
            _parts[place] = _parts[place] with { Atoms = atoms };
        }
    }

    private int PlaceOf(int variable)
    {
        if (_places[variable] == 0)
        {
            _parts.Add((variable, 0, null));
            _places[variable] = _parts.Count;
        }

        return _places[variable] - 1;
    }

    private Row? Finish(Sense sense, long bound, Atom condition)
    {
        List<Part> parts = new(_parts.Count);
        foreach ((int variable, long weight, List<(Atom, long)>? atoms) in _parts)
        {
            _places[variable] = 0;
            if (weight != 0 || atoms is not null)
            {
                parts.Add(new Part(variable, weight, atoms is null ? [] : [.. atoms]));
            }
        }

        Row? row = _magnitude + Math.Abs((double)bound) < LargestSum
            ? new Row([.. parts], sense, bound - _constant, model.Plain(condition))
            : null;
        _parts.Clear();
        (_constant, _magnitude) = (0, 0);
        return row;
    }
}

using Alix.Testing;

namespace Alix.Presolve.Tests;

/// <summary>Random constraints with all their images under a permutation. Some images are missing or slightly off, which must be noticed.</summary>
internal sealed class SymmetricProblems(Draw draw, IntView[] variables)
{
    public static IReadOnlyList<Constraint> Generate(Draw draw)
    {
        IntView[] variables = [.. Enumerable.Range(0, draw.Count(3, 6)).Select(_ => draw.Count(0, 15) == 15 ? draw.Variable(0, 2) : draw.Variable(0, 1, 2))];
        var image = new Dictionary<int, int> { [0] = 0 };
        foreach (IntView[] cycle in variables.Chunk(draw.Count(2, 4)))
        {
            for (int i = 0; i < cycle.Length; i++)
            {
                image[cycle[i].Variable] = cycle[(i + 1) % cycle.Length].Variable;
            }
        }

        var problems = new SymmetricProblems(draw, variables);
        List<Constraint> constraints = [];
        for (int left = draw.Count(1, 3); left > 0; left--)
        {
            Constraint constraint = problems.Next();
            for (int turn = draw.Count(0, 7) == 7 ? 2 : 12; turn > 0; turn--)
            {
                constraints.Add(draw.Count(0, 40) == 40 ? problems.Altered(constraint) : constraint);
                constraint = constraint.Renumber(variable => image[variable]);
            }
        }

        return constraints;
    }

    private Constraint Next() => draw.Count(0, 9) switch
    {
        0 => Basic.Clause(Atoms(draw.Count(2, 3))),
        1 => Basic.LinearLessEqual(draw.Numbers(3, -2, 2), Views(3), draw.Number(-1, 3), draw.Flag() ? Atoms(1)[0] : Atom.True),
        2 => Basic.LinearEqual(draw.Numbers(3, -1, 2), Views(3), draw.Number(0, 3)),
        3 => Basic.NotEqual(Views(1)[0], Views(1)[0]),
        4 => Basic.Equal(Views(1)[0], Views(1)[0], Atoms(1)[0]),
        5 => new("all-different", Views(3)),
        6 => new("maximum", Views(2), Views(1)[0]),
        7 => new("tally", Atoms(3), draw.Numbers(3, 1, 2), Views(1)[0]),
        8 => new("atoms-le", draw.Numbers(2, -1, 2), Atoms(2), draw.Numbers(2, -1, 2), Views(2), draw.Number(0, 3)),
        _ => new("table", Views(2), draw.Numbers(10, 0, 2)),
    };

    private Constraint Altered(Constraint constraint) =>
        new(constraint.Kind, [.. constraint.Arguments.ToArray().Select(argument => draw.Flag() ? argument : argument.Kind switch
        {
            ArgumentKind.Number => argument.Number + 1,
            ArgumentKind.Numbers => Enumerable.Reverse(argument.Numbers).ToArray(),
            ArgumentKind.Views => Enumerable.Reverse(argument.Views).ToArray(),
            _ => argument,
        })])
        {
            Condition = constraint.Condition,
        };

    private IntView[] Views(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => variables[draw.Count(0, variables.Length - 1)] + (draw.Count(0, 4) / 4))];

    private Atom[] Atoms(int count) => Array.ConvertAll(Views(count), x => Atom.Of(x.Variable, (Relation)draw.Count(0, 3), draw.Number(0, 2)));
}

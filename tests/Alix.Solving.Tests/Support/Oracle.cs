using System.Numerics;

namespace Alix.Solving.Tests.Support;

/// <summary>Solves problems of basic constraints by trying every assignment.</summary>
internal static class Oracle
{
    public static List<long[]> Solutions(Problem problem)
    {
        List<long[]> solutions = [];
        long[] values = new long[problem.Variables.Count];
        Extend(0);
        return solutions;

        void Extend(int variable)
        {
            if (variable < values.Length)
            {
                foreach (long value in problem.Variables[variable].Domain.Values)
                {
                    values[variable] = value;
                    Extend(variable + 1);
                }
            }
            else if (Satisfies(problem, values))
            {
                solutions.Add([.. values]);
            }
        }
    }

    public static bool Satisfies(Problem problem, long[] values) => problem.Constraints.All(c => !Holds(c.Condition, values) || Holds(c, values));

    public static bool Holds(Atom atom, long[] values) => atom.HoldsAt(values[atom.Variable]);

    public static long ValueOf(IntView x, long[] values) => x.ValueAt(values[x.Variable]);

    private static bool Holds(Constraint constraint, long[] values)
    {
        if (constraint.Kind == Basic.ClauseKind)
        {
            return constraint[0].Atoms.Any(atom => Holds(atom, values));
        }

        if (constraint.Kind == "atoms-le")
        {
            long weight = constraint[0].Numbers.Where((_, i) => Holds(constraint[1].Atoms[i], values)).Sum();
            return Holds(Basic.LinearLessEqual(constraint[2].Numbers, constraint[3].Views, constraint[4].Number - weight), values);
        }

        BigInteger sum = -(BigInteger)constraint[2].Number;
        for (int i = 0; i < constraint[0].Numbers.Length; i++)
        {
            sum += (BigInteger)constraint[0].Numbers[i] * ValueOf(constraint[1].Views[i], values);
        }

        return constraint.Kind switch
        {
            Basic.LinearLessEqualKind => sum.Sign <= 0,
            Basic.LinearEqualKind => sum.IsZero,
            _ => !sum.IsZero,
        };
    }
}

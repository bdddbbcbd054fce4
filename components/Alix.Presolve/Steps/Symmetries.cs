using Alix.Presolve.Symmetry;

namespace Alix.Presolve.Steps;

/// <summary>
/// Finds permutations of the variables that map the problem onto itself, and keeps only the solutions that come no later than their
/// images in dictionary order (Crawford, Ginsberg, Luks and Roy, 1996). The first of each class of solutions is one of those.
/// </summary>
internal sealed class Symmetries : PresolveStep
{
    private readonly int _longest;

    public Symmetries(ComponentContext context)
        : base(context, Preserves.OneOptimum, passes: 1000)
    {
        _longest = (int)context.Settings.Integer("longest", 50, "the most variables that it compares for one permutation", 1, 1_000_000);
        RunsOnce = true;
    }

    protected override void Reduce(Reduction problem)
    {
        foreach (int[] image in new Generators(problem).Find())
        {
            // Where two variables swap places, the later comparison is of values that the earlier one has found equal.
            int[] compared = [.. Enumerable.Range(0, image.Length).Where(v => image[v] > v || image[image[v]] != v).Take(_longest)];
            IntView[] xs = Array.ConvertAll(compared, IntView.Of), ys = Array.ConvertAll(compared, variable => IntView.Of(image[variable]));
            if (compared.Length > 0)
            {
                problem.Add(compared.Length == 1 ? Basic.LessEqual(xs[0], ys[0]) : new Constraint("lex-less-equal", xs, ys));
            }
        }
    }
}

using Alix.LocalSearch.Reading;

namespace Alix.LocalSearch.Neighbourhoods;

/// <summary>Grows a region from one variable along the constraints, the short ones first: they tie their variables most closely.</summary>
internal sealed class ConstraintGraph(ComponentContext context) : NeighbourhoodPicker(context)
{
    // Beyond this, the index of the model costs more than the neighbourhoods bring.
    private const int MostConstraints = 300_000;

    protected override bool Prepare() => Workspace.Constraints.Count is > 1 and <= MostConstraints;

    protected override void Pick(Fragment fragment)
    {
        var model = Formulation.Of(Workspace, Goal);
        (bool[] isReached, bool[] isSearched) = (new bool[model.VariableCount], new bool[model.VariableCount]);
        bool[] isQueued = new bool[model.Constraints.Length];
        var open = new PriorityQueue<int, double>();
        int[] variables = [.. fragment.Variables];
        fragment.Random.Shuffle(variables);
        Array.ForEach(variables, variable => isSearched[variable] = true);
        int left = fragment.FreedOf(variables.Length);
        for (int seed = 0; left > 0; seed++)
        {
            Reach(variables[seed], 0);
            while (left > 0 && open.TryDequeue(out int constraint, out double distance))
            {
                int[] scope = model.Scopes[constraint];
                for (int i = 0, first = fragment.Random.Next(scope.Length); i < scope.Length && left > 0; i++)
                {
                    Reach(scope[(first + i) % scope.Length], distance);
                }
            }
        }

        Array.ForEach(Array.FindAll(fragment.Variables.ToArray(), variable => !isReached[variable]), fragment.Keep);

        void Reach(int variable, double distance)
        {
            if (isReached[variable] || variable == Goal.Cost?.Variable)
            {
                return;
            }

            isReached[variable] = true;
            left -= isSearched[variable] ? 1 : 0;
            Workspace.Budget.Charge(Budget.WorkOfPart * (long)model.UsesOf(variable).Length);
            foreach (int constraint in model.UsesOf(variable))
            {
                if (!isQueued[constraint])
                {
                    isQueued[constraint] = true;
                    open.Enqueue(constraint,
                        distance + (Math.Sqrt(model.Scopes[constraint].Length) * (0.5 + fragment.Random.NextDouble())));
                }
            }
        }
    }
}

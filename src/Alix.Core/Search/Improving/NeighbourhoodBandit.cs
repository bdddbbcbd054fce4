namespace Alix.Core;

/// <summary>
/// Shares the work of a large-neighbourhood search among the <see cref="NeighbourhoodPicker"/>s on a slot, by their recent gain for
/// their work, and adapts how much each sets free (after Ropke and Pisinger, 2006). It serves one search.
/// </summary>
/// <param name="pick">The slot that the pickers listen to.</param>
/// <param name="variables">The variables that the search is about; at least one.</param>
/// <param name="random">Random numbers.</param>
/// <param name="firstShare">What each picker sets free at first.</param>
public sealed class NeighbourhoodBandit(OutputSlot<FragmentRequest> pick, IReadOnlyList<int> variables, Random random, double firstShare)
{
    // The weight of a picker that brings nothing, where the best has 1 more.
    private const double LeastWeight = 0.25;
    private const double Memory = 0.95, Growth = 1.15, LeastShare = 0.001, LargestShare = 0.9;

    private Arm[]? _arms;
    private Arm? _last;

    /// <summary>Whether any picker suits the model.</summary>
    public bool HasPickers => Arms.Length > 0;

    private Arm[] Arms => _arms ??= CallRoll();

    /// <summary>Asks the picker whose turn it is. Without any picker, the fragment keeps variables at random.</summary>
    public Fragment Pick(Valuation solution)
    {
        Arm arm = _last = Arms.MinBy(each => each.Due) ?? _last ?? new Arm(null, firstShare);
        var fragment = new Fragment(solution, variables, arm.Share, random);
        if (arm.Name is null)
        {
            int[] shuffled = [.. variables];
            random.Shuffle(shuffled);
            Array.ForEach(shuffled[fragment.FreedOf(shuffled.Length)..], fragment.Keep);
        }
        else
        {
            pick.Send(new FragmentRequest(arm.Name, fragment));
        }

        return fragment;
    }

    /// <summary>Says what became of the last fragment.</summary>
    /// <param name="gain">By how much the cost has fallen.</param>
    /// <param name="work">What the search took.</param>
    /// <param name="isExhausted">Whether it has looked at the whole neighbourhood.</param>
    public void Reward(double gain, long work, bool isExhausted)
    {
        Arm arm = _last ?? throw new InvalidOperationException("No fragment has been picked.");
        arm.Share = gain > 0 ? arm.Share : Math.Clamp(isExhausted ? arm.Share * Growth : arm.Share / Growth, LeastShare, LargestShare);
        arm.Work = (Memory * arm.Work) + work + 1;

        // Early gains are large whoever makes them, so all gains fade with each try.
        Array.ForEach(Arms, each => each.Gain *= Memory);
        arm.Gain += gain;
        double best = Arms.Select(each => each.Rate).DefaultIfEmpty().Max();
        arm.Due += (work + 1) / (LeastWeight + (best > 0 ? arm.Rate / best : 0));
    }

    private Arm[] CallRoll()
    {
        List<string> names = [];
        pick.Send(new FragmentRequest(null, null, names));
        return [.. names.Select(name => new Arm(name, firstShare))];
    }

    private sealed class Arm(string? name, double share)
    {
        public string? Name => name;

        public double Share { get; set; } = share;

        public double Gain { get; set; }

        public double Work { get; set; }

        public double Due { get; set; }

        public double Rate => Gain / Math.Max(1, Work);
    }
}

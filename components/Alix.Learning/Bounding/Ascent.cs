namespace Alix.Learning.Bounding;

/// <summary>Raises the minimum of one term, by steps that double while they are refuted and halve when they are not.</summary>
internal static class Ascent
{
    /// <summary>The trials, up to the first in which the minimum itself stands, or one that finds a solution.</summary>
    public static IEnumerable<Trial> Of(Store store, Term x, long patience)
    {
        bool hasOvershot = false;
        for (long step = 0; x.Min(store) < x.Max(store);)
        {
            step = Math.Min(step, (x.Max(store) - x.Min(store)) / 2);
            var trial = new Trial([x.AtMost(x.Min(store) + step)], patience);
            yield return trial;
            if (trial.Verdict != Verdict.Refuted && step == 0)
            {
                yield break;
            }

            hasOvershot |= trial.Verdict != Verdict.Refuted;
            step = trial.Verdict != Verdict.Refuted ? step / 2 : hasOvershot ? step : (2 * step) + 1;
        }
    }
}

namespace Alix.LocalSearch.Sharing;

/// <summary>
/// The temperature of an annealing that does not know how long it may run. It cools in cycles, each longer than the last, so that
/// there is a good answer early and a better one later.
/// </summary>
/// <param name="firstCycle">The steps of the first cycle.</param>
/// <param name="range">The first temperature of a cycle over its last.</param>
internal sealed class Cooling(long firstCycle, double range)
{
    private const double Growth = 1.5;

    private double _length = firstCycle;
    private double _factor = Math.Pow(range, -1.0 / firstCycle);
    private long _left = firstCycle;

    /// <summary>From 1 at the start of a cycle down to its end.</summary>
    public double Heat { get; private set; } = 1;

    /// <summary>Returns true if a new cycle begins.</summary>
    public bool Step()
    {
        Heat *= _factor;
        if (--_left > 0)
        {
            return false;
        }

        _length *= Growth;
        (_left, _factor, Heat) = ((long)_length, Math.Pow(range, -1 / _length), 1);
        return true;
    }

    /// <summary>By how much the next move may raise the cost, by the rule of Metropolis.</summary>
    public double Tolerance(double scale, ref Dice dice) => -scale * Heat * Math.Log(1 - dice.Fraction());
}

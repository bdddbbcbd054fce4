using static System.FormattableString;

namespace Alix;

/// <summary>A checked copy of a user's matrix of times, distances or costs.</summary>
internal sealed class SquareMatrix
{
    /// <summary>Copies the rows, and names the subject in any error.</summary>
    /// <exception cref="InputException">It is not square, or an entry is below <paramref name="least"/> or beyond 10^15.</exception>
    public SquareMatrix(IEnumerable<IEnumerable<long>> rows, string subject, long least = 0)
    {
        long[][] all = [.. rows.Select(row => row.ToArray())];
        Side = all.Length;
        foreach ((int from, long[] row) in all.Index())
        {
            if (row.Length != Side)
            {
                throw new InputException(Invariant($"{subject} must be a square matrix, but row {from} of its {Side} has {row.Length} items"));
            }

            if (Array.FindIndex(row, entry => entry < least || entry > Problem.DefaultBound) is >= 0 and int to)
            {
                string range = least == 0 ? "be from 0 to 10^15" : "lie within ±10^15";
                throw new InputException(Invariant($"{subject} must {range}, but the one from {from} to {to} is {row[to]}"));
            }
        }

        Cells = [.. all.SelectMany(row => row)];
    }

    public int Side { get; }

    /// <summary>The entries, row by row.</summary>
    public long[] Cells { get; }

    public long this[long from, long to] => Cells[(from * Side) + to];

    public static IEnumerable<IEnumerable<long>> Widened(IEnumerable<IEnumerable<int>> rows) => rows.Select(row => row.Select(entry => (long)entry));
}

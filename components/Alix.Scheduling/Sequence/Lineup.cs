namespace Alix.Scheduling;

/// <summary>A task whose times are known.</summary>
internal readonly record struct PlacedTask(long Start, long End, int Family);

/// <summary>
/// Decides whether placed tasks have an order that leaves room for each set-up. Their times settle the order, except among
/// tasks of duration 0 at one time. Ordering those is finding a Hamiltonian path, so it takes a search.
/// </summary>
internal sealed class Lineup
{
    private readonly long[] _setups;
    private readonly int _families;

    // Equal tasks are one entry, with the number of them that are not yet in line. Entries with the same times are a tie.
    private readonly PlacedTask[] _entries;
    private readonly int[] _left;

    // For each place in the line, the entries that can take it.
    private readonly (int First, int End)[] _tieAt;
    private readonly HashSet<string> _deadEnds = [];

    public Lineup(PlacedTask[] tasks, long[] setups)
    {
        _setups = setups;
        _families = PlanningKinds.SideOf(setups);
        KeyValuePair<PlacedTask, int>[] counted = [.. tasks.CountBy(task => task).OrderBy(entry => (entry.Key.Start, entry.Key.End))];
        _entries = Array.ConvertAll(counted, entry => entry.Key);
        _left = Array.ConvertAll(counted, entry => entry.Value);
        List<(int, int)> ties = [];
        for (int first = 0, end = 0; first < _entries.Length; first = end)
        {
            while (end < _entries.Length && _entries[end].Start == _entries[first].Start && _entries[end].End == _entries[first].End)
            {
                end++;
            }

            ties.AddRange(Enumerable.Repeat((first, end), _left[first..end].Sum()));
        }

        _tieAt = [.. ties];
    }

    public bool Exists() => _tieAt.Length == 0 || (EachPlaceCanFollowTheLast() && Search());

    // This spares the search the orders of a tie where the fault lies elsewhere.
    private bool EachPlaceCanFollowTheLast() => _tieAt.Zip(_tieAt.Skip(1)).Distinct().All(pair =>
        EntriesOf(pair.First).Any(before => EntriesOf(pair.Second).Any(after => CanFollow(before, after))));

    private static IEnumerable<int> EntriesOf((int First, int End) tie) => Enumerable.Range(tie.First, tie.End - tie.First);

    private bool Search()
    {
        int[] line = new int[_tieAt.Length];
        int place = 0, entry = 0;
        while (place < line.Length)
        {
            int last = place > 0 ? line[place - 1] : -1;
            if (entry == _tieAt[place].End)
            {
                if (place == 0)
                {
                    return false;
                }

                _deadEnds.Add(State(place, last));
                _left[last]++;
                place--;
                entry = last + 1;
            }
            else if (_left[entry] > 0 && (last < 0 || CanFollow(last, entry)))
            {
                _left[entry]--;
                line[place++] = entry;
                entry = place == line.Length ? 0 : IsDeadEnd(place, entry) ? _tieAt[place].End : _tieAt[place].First;
            }
            else
            {
                entry++;
            }
        }

        return true;
    }

    private bool CanFollow(int before, int after) =>
        (Int128)_entries[before].End + _setups[(_entries[before].Family * _families) + _entries[after].Family] <= _entries[after].Start;

    private bool IsDeadEnd(int place, int last) => _deadEnds.Count > 0 && _deadEnds.Contains(State(place, last));

    private string State(int place, int last) => string.Join(',', _left[_tieAt[place].First.._tieAt[place].End].Append(place).Append(last));
}

using System.Runtime.CompilerServices;

namespace Alix.Learning.Nogoods;

/// <summary>What is known of a clause beside its literals.</summary>
internal struct ClauseInfo
{
    /// <summary>Where it is in the arena; 0 if this number is free.</summary>
    public int Offset;

    /// <summary>The levels that it spanned; 0 if it must never be forgotten.</summary>
    public int Quality;
    public float Activity;

    /// <summary>Whether a conflict has gone through it since the last sweep.</summary>
    public bool IsUsed;
    public bool IsVivified;

    /// <summary>Whether a shorter clause has taken its place, so that the next sweep deletes it.</summary>
    public bool IsReplaced;
    public Constraint? Constraint;
}

/// <summary>
/// Clauses end to end in one array: each is its length, its number, where its last search for a watch ended, and its
/// literals. A nogood is kept as the clause of its negated atoms. Numbers stay the same when the array is compacted, so
/// reasons can name them.
/// </summary>
internal sealed class ClauseArena
{
    public const int Length = 0, Number = 1, Cursor = 2, Header = 3;

    private readonly Stack<int> _freeNumbers = new();
    private int _used = 1;

    public int[] Words { get; private set; } = new int[1024];

    public ClauseInfo[] Infos { get; private set; } = new ClauseInfo[64];

    /// <summary>One more than the highest number.</summary>
    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> LiteralsOf(int number) => Words.AsSpan(Infos[number].Offset + Header, Words[Infos[number].Offset]);

    public int Add(ReadOnlySpan<int> literals, ClauseInfo info)
    {
        if (!_freeNumbers.TryPop(out int number))
        {
            number = Count++;
        }

        if (number == Infos.Length)
        {
            ClauseInfo[] infos = Infos;
            Array.Resize(ref infos, number * 2);
            Infos = infos;
        }

        long end = (long)_used + Header + literals.Length;
        if (end > Words.Length)
        {
            int[] words = Words;
            Array.Resize(ref words, end < 1 << 29 ? (int)end * 2 : throw new LimitException("The nogoods that must be kept outgrew 2 GB."));
            Words = words;
        }

        Infos[number] = info with { Offset = _used };
        (Words[_used + Length], Words[_used + Number], Words[_used + Cursor]) = (literals.Length, number, 2);
        literals.CopyTo(Words.AsSpan(_used + Header));
        _used = (int)end;
        return number;
    }

    /// <summary>Marks a clause as gone. Its number is free after <see cref="Compact"/>.</summary>
    public void Delete(int number) => Infos[number] = default;

    public void Compact()
    {
        int[] words = Words;
        int kept = 1;
        for (int offset = 1, size; offset < _used; offset += size)
        {
            size = Header + words[offset + Length];
            int number = words[offset + Number];
            if (Infos[number].Offset == 0)
            {
                _freeNumbers.Push(number);
                continue;
            }

            if (kept != offset)
            {
                Array.Copy(words, offset, words, kept, size);
                Infos[number].Offset = kept;
            }

            kept += size;
        }

        _used = kept;
    }
}

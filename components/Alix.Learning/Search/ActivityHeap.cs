namespace Alix.Learning.Search;

/// <summary>Items by falling score, in a binary heap. An item keeps its score while it is out of the heap.</summary>
internal sealed class ActivityHeap
{
    private double[] _scores = [];

    // By item: its index in the heap, which starts at 1; 0 if it is out.
    private int[] _indices = [];
    private int[] _heap = [];
    private int _count;

    public bool IsEmpty => _count == 0;

    public int Top => _heap[1];

    public double ScoreOf(int item) => _scores[item];

    public void Reserve(int items)
    {
        Array.Resize(ref _scores, items);
        Array.Resize(ref _indices, items);
        Array.Resize(ref _heap, items + 1);
    }

    /// <summary>Adds to an item's score, and returns the new one.</summary>
    public double Raise(int item, double amount)
    {
        _scores[item] += amount;
        if (_indices[item] != 0)
        {
            SiftUp(item, _indices[item]);
        }

        return _scores[item];
    }

    public void Scale(double factor)
    {
        foreach (ref double score in _scores.AsSpan())
        {
            score *= factor;
        }
    }

    public void Insert(int item)
    {
        if (_indices[item] == 0)
        {
            SiftUp(item, ++_count);
        }
    }

    public void RemoveTop()
    {
        (int[] heap, int[] indices, double[] scores) = (_heap, _indices, _scores);
        int top = heap[1], last = heap[_count--], index = 1;
        for (int child = 2; child <= _count; index = child, child *= 2)
        {
            child += child < _count && scores[heap[child + 1]] > scores[heap[child]] ? 1 : 0;
            if (scores[heap[child]] <= scores[last])
            {
                break;
            }

            indices[heap[index] = heap[child]] = index;
        }

        indices[heap[index] = last] = index;
        indices[top] = 0;
    }

    private void SiftUp(int item, int index)
    {
        (int[] heap, int[] indices, double[] scores) = (_heap, _indices, _scores);
        for (; index > 1 && scores[heap[index >> 1]] < scores[item]; index >>= 1)
        {
            indices[heap[index] = heap[index >> 1]] = index;
        }

        indices[heap[index] = item] = index;
    }
}

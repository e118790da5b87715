namespace HpcTransit.Model;

/// <summary>Union-find over the numbers below a size.</summary>
internal sealed class DisjointSets
{
    private readonly int[] _parent;

    public DisjointSets(int size)
    {
        _parent = new int[size];
        Reset(size);
    }

    /// <summary>How many sets there are.</summary>
    public int Count { get; private set; }

    /// <summary>Makes each number below <paramref name="size"/> a set of its own, and forgets the rest.</summary>
    public void Reset(int size)
    {
        for (int item = 0; item < size; item++)
            _parent[item] = item;
        Count = size;
    }

    public int Find(int item)
    {
        while (_parent[item] != item)
            item = _parent[item] = _parent[_parent[item]];
        return item;
    }

    /// <summary>Joins two items' sets, and says whether they were apart.</summary>
    public bool Join(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        if (first == second)
            return false;
        _parent[Math.Max(first, second)] = Math.Min(first, second);
        Count--;
        return true;
    }
}

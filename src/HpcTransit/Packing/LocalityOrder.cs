using HpcTransit.Kernels;

namespace HpcTransit.Packing;

/// <summary>Orders stops so that each run of them is a compact part of the network, by cutting it in two again and again.</summary>
internal sealed class LocalityOrder
{
    // The fewest origins that any kernel puts in one vector tile.
    private const int Leaf = 16;

    private readonly LineStop[][] _steps;
    private readonly int[] _partOf;
    private int _parts;

    private LocalityOrder(LineStop[][] steps) => (_steps, _partOf) = (steps, new int[steps.Length]);

    public static int[] Of(LineStop[][] steps)
    {
        int[] order = [.. Enumerable.Range(0, steps.Length)];
        new LocalityOrder(steps).Split(order);
        return order;
    }

    private void Split(Span<int> stops)
    {
        if (stops.Length <= Leaf)
            return;

        // The second pass starts where the first ended: at the part's far edge.
        SortByHopsFromLast(stops);
        SortByHopsFromLast(stops);
        int half = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)stops.Length) / 2;
        Split(stops[..half]);
        Split(stops[half..]);
    }

    private void SortByHopsFromLast(Span<int> stops)
    {
        int part = ++_parts;
        foreach (int stop in stops)
            _partOf[stop] = part;
        var reached = new List<int>(stops.Length);
        for (int seed = stops.Length - 1, next = 0; seed >= 0; seed--)
        {
            Reach(stops[seed]);
            for (; next < reached.Count; next++)
            {
                foreach (LineStop step in _steps[reached[next]])
                    Reach(step.Stop);
            }
        }

        reached.CopyTo(stops);

        void Reach(int stop)
        {
            if (_partOf[stop] != part)
                return;
            _partOf[stop] = 0;
            reached.Add(stop);
        }
    }
}

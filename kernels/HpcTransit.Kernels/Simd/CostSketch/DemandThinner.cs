using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>
/// Stands fewer pairs in for the demand. Large pairs stay as they are; the trips of small ones are gathered into equal lumps, each
/// of which goes to one of its pairs with a chance in proportion to its trips. So no sum over pairs is biased.
/// </summary>
internal sealed class DemandThinner
{
    private readonly TripPair[] _pairs;

    // Places in the serving order, origin by origin and near stops together, so that a lump gathers similar trips.
    private readonly int[] _byPlace;

    /// <param name="instance">The demand.</param>
    /// <param name="placeOfStop">Numbers the stops so that near ones have near numbers.</param>
    public DemandThinner(CostInstance instance, int[] placeOfStop)
    {
        _pairs = instance.ServingOrder.Value;
        _byPlace = [.. Enumerable.Range(0, _pairs.Length)];
        long[] places = Array.ConvertAll(_pairs, pair => ((long)placeOfStop[pair.From] * placeOfStop.Length) + placeOfStop[pair.To]);
        Array.Sort(places, _byPlace);
    }

    /// <summary>At most so many pairs, in serving order, with as many trips as the whole demand.</summary>
    /// <param name="count">At least 1.</param>
    /// <param name="draw">From 0 up to 1; chooses among the samples.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TripPair[] Thin(int count, double draw)
    {
        if (_pairs.Length <= count)
            return _pairs;
        (int large, long smallTrips) = (0, 0);
        foreach (TripPair pair in _pairs)
            smallTrips += pair.Trips;
        while (large < count - 1 && _pairs[large].Trips >= smallTrips / (count - large))
            smallTrips -= _pairs[large++].Trips;

        long lump = (smallTrips + count - large - 1) / (count - large), gathered = (long)(draw * lump);
        var picked = new List<int>(count - large);
        foreach (int index in _byPlace)
        {
            gathered += index < large ? 0 : _pairs[index].Trips;
            if (gathered < lump)
                continue;
            picked.Add(index);
            gathered -= lump;
        }

        picked.Sort();
        TripPair[] thinned = [.. _pairs.AsSpan(0, large), .. picked.Select(index => _pairs[index] with { Trips = lump })];
        thinned[^1] = thinned[^1] with { Trips = smallTrips - (lump * (picked.Count - 1)) };
        return thinned;
    }
}

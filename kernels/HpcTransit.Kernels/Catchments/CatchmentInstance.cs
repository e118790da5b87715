using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Catchments;

/// <summary>A station's place, and a zone that its catchment may reach.</summary>
internal readonly record struct CatchmentPair(float X, float Y, int Zone);

/// <summary>A disc or diamond around a station. A ring is the difference of two, so a weight may be negative.</summary>
internal readonly record struct WeightedDisc(float Radius, float Weight);

/// <summary>Pairs to score, each with Σ over discs of weight × area(disc ∩ zone).</summary>
internal readonly record struct PairBatch(ReadOnlyMemory<CatchmentPair> Pairs) : IBatch
{
    public int Count => Pairs.Length;
}

/// <summary>
/// What the catchment kernels know of a city. They work in 32-bit floats, but cut each edge's area to a whole number before
/// they sum it, so the CPU forms give the same bits at any vector width. A GPU may round differently.
/// </summary>
/// <param name="Outlines">The zones.</param>
/// <param name="Discs">Radii of at most 1, with weights whose sizes sum to at most <see cref="WeightLimit"/>.</param>
/// <param name="IsManhattan">Whether the discs are diamonds.</param>
internal sealed record CatchmentInstance(ZoneOutlines Outlines, WeightedDisc[] Discs, bool IsManhattan)
{
    /// <summary>No weighted area then passes 31 bits. A running sum may, but wraps back.</summary>
    public const float WeightLimit = 1 << 28;

    /// <summary>An edge's part of a pair's score, with the station at the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T OfEdge<T>(T ax, T ay, T bx, T by)
        where T : struct, IFloatLanes<T>
    {
        T sum = 0f;
        foreach ((float radius, float weight) in Discs)
            sum += weight * (IsManhattan ? EdgeArea.InDiamond<T>(ax, ay, bx, by, radius) : EdgeArea.InDisc<T>(ax, ay, bx, by, radius));
        return sum;
    }
}

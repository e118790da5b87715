using HpcTransit.Kernels.Catchments;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Catchments;

/// <summary>A <see cref="CatchmentInstance"/> on a device, and a chunk of pairs to score.</summary>
internal struct AreaArguments
{
    public ArrayView<float> X, Y;
    public ArrayView<RunBox> Boxes;
    public ArrayView<int> RunStarts;
    public ArrayView<WeightedDisc> Discs;
    public int DiscCount, IsManhattan;
    public ArrayView<CatchmentPair> Pairs;
    public ArrayView<int> Scores;
    public int Count;
}

/// <summary>Two matrices on a device, and a chunk of their product that may start in the middle of a row.</summary>
internal struct ProductArguments
{
    public ArrayView<int> RowStarts, Columns;
    public ArrayView<float> Values, Right, Scores;
    public int Width, First, Count;
}

/// <summary>Device code for the catchment and trip-coverage matrices. It needs no 64-bit floats.</summary>
internal static class CatchmentPrograms
{
    public static readonly GpuProgram<AreaArguments> Areas = new(AreaOfPair);
    public static readonly GpuProgram<ProductArguments> Products = new(ValueOfProduct);

    // A thread a pair.
    private static void AreaOfPair(int firstGroup, AreaArguments city)
    {
        int index = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX;
        if (index >= city.Count)
            return;
        CatchmentPair pair = city.Pairs[index];
        int area = 0;
        for (int run = city.RunStarts[pair.Zone]; run < city.RunStarts[pair.Zone + 1]; run++)
        {
            RunBox box = city.Boxes[run];
            int step = box.IsNear(pair.X, pair.Y) ? 1 : ZoneOutlines.RunEdges, first = run * ZoneOutlines.RunPoints;
            for (int at = first; at < first + ZoneOutlines.RunEdges; at += step)
                area += OfEdge(city, city.X[at] - pair.X, city.Y[at] - pair.Y, city.X[at + step] - pair.X, city.Y[at + step] - pair.Y);
        }

        city.Scores[index] = area;
    }

    private static int OfEdge(AreaArguments city, OneFloat ax, OneFloat ay, OneFloat bx, OneFloat by)
    {
        float sum = 0;
        for (int at = 0; at < city.DiscCount; at++)
        {
            WeightedDisc disc = city.Discs[at];
            OneFloat radius = disc.Radius;
            sum += disc.Weight * (city.IsManhattan != 0
                ? EdgeArea.InDiamond(ax, ay, bx, by, radius).Value
                : EdgeArea.InDisc(ax, ay, bx, by, radius).Value);
        }

        return (int)sum;
    }

    // A thread a value, so that neighbouring threads read neighbouring memory.
    private static void ValueOfProduct(int firstGroup, ProductArguments product)
    {
        int index = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX;
        if (index >= product.Count)
            return;
        int row = (product.First + index) / product.Width, column = product.First + index - (row * product.Width);
        float sum = 0;
        for (int entry = product.RowStarts[row]; entry < product.RowStarts[row + 1]; entry++)
            sum += product.Right[(product.Columns[entry] * product.Width) + column] * product.Values[entry];
        product.Scores[index] = sum;
    }
}

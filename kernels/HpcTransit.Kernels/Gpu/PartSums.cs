using ILGPU;

namespace HpcTransit.Kernels.Gpu;

internal struct PartArguments
{
    /// <summary>A row for each part, with a column for each score.</summary>
    public ArrayView<long> Parts;
    public ArrayView<long> Scores;
    public int PartCount;
}

/// <summary>Adds up partial scores on the device, so that only the whole ones come down.</summary>
internal static class PartSums
{
    public static readonly GpuProgram<PartArguments> Program = new(AddParts);

    public static void Launch(GpuQueue queue, ArrayView<long> parts, int partCount, ArrayView<long> scores, int groupSize) =>
        queue.Launch(
        Program, GpuGrid.Covering(scores.IntLength, groupSize),
            new PartArguments { Parts = parts, Scores = scores, PartCount = partCount });

    private static void AddParts(int firstGroup, PartArguments arguments)
    {
        int column = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX, columns = arguments.Scores.IntLength;
        if (column >= columns)
            return;
        long score = 0;
        for (int part = 0; part < arguments.PartCount; part++)
            score += arguments.Parts[(part * columns) + column];
        arguments.Scores[column] = score;
    }
}

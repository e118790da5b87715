using ILGPU;

namespace HpcTransit.Kernels.Gpu.Coverage;

internal struct PartArguments
{
    /// <summary>A row for each part, with a column for each score.</summary>
    public ArrayView<long> Parts;
    public ArrayView<long> Scores;
    public int PartCount;
}

/// <summary>Adds up each set's partial scores on the device, so that one number a set comes down.</summary>
internal static class PartSums
{
    public static readonly GpuProgram<PartArguments> Program = new(AddParts);

    public static void Launch(GpuQueue queue, ArrayView<long> parts, int partCount, ArrayView<long> scores, int groupSize) =>
        queue.Launch(
        Program, GpuGrid.Covering(scores.IntLength, groupSize),
            new PartArguments { Parts = parts, Scores = scores, PartCount = partCount });

    private static void AddParts(int firstGroup, PartArguments arguments)
    {
        int set = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX, sets = arguments.Scores.IntLength;
        if (set >= sets)
            return;
        long score = 0;
        for (int part = 0; part < arguments.PartCount; part++)
            score += arguments.Parts[(part * sets) + set];
        arguments.Scores[set] = score;
    }
}

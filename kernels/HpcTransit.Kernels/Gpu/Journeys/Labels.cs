using ILGPU;

namespace HpcTransit.Kernels.Gpu.Journeys;

/// <summary>
/// Device code: one thread's label at each stop. A stop's labels for the whole group lie side by side, so an access is
/// coalesced in global memory and free of bank conflicts in shared memory.
/// </summary>
internal interface ILabels
{
    /// <summary>The largest label, which stands for no path.</summary>
    int NoPath { get; }

    int Read(int stop);

    void Write(int stop, int label);
}

internal readonly struct NarrowLabels(ArrayView<ushort> cells, int first) : ILabels
{
    public const int Largest = ushort.MaxValue;

    public int NoPath => Largest;

    public int Read(int stop) => cells[first + (stop * Group.DimX)];

    public void Write(int stop, int label) => cells[first + (stop * Group.DimX)] = (ushort)label;
}

internal readonly struct WideLabels(ArrayView<int> cells, int first) : ILabels
{
    public int NoPath => JourneyInstance.TickLimit;

    public int Read(int stop) => cells[first + (stop * Group.DimX)];

    public void Write(int stop, int label) => cells[first + (stop * Group.DimX)] = label;
}

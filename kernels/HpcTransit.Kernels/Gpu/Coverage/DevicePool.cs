using HpcTransit.Kernels.Coverage;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Coverage;

/// <summary>A trip's worth by its rides, or the steps of that worth.</summary>
internal readonly record struct RideWorth(int One, int Two, int Three);

/// <summary>A pool and its city's demand on the device.</summary>
internal struct DevicePool
{
    /// <summary>Each line's first index in <see cref="Stops"/>, and one past the last line's.</summary>
    public ArrayView<int> LineStarts;
    public ArrayView<int> Stops;

    /// <summary>
    /// Each origin's first index in <see cref="Partners"/>, which holds a pair once, and one past the last origin's.
    /// </summary>
    public ArrayView<int> PartnerStarts;
    public ArrayView<Partner> Partners;
    public RideWorth Steps;
    public int LineCount;
    public int StopCount;

    public static DevicePool Upload(GpuDevice device, CoverageInstance instance)
    {
        Partner[][] later = [.. instance.Partners.Select((row, origin) => Array.FindAll(row, partner => partner.Stop > origin))];
        return new DevicePool
        {
            LineStarts = device.Upload<int>(Starts(instance.StopsOf)),
            Stops = device.Upload<int>([.. instance.StopsOf.SelectMany(stops => stops)]),
            PartnerStarts = device.Upload<int>(Starts(later)),
            Partners = device.Upload<Partner>([.. later.SelectMany(row => row)]),
            Steps = new RideWorth(instance.WorthSteps[0], instance.WorthSteps[1], instance.WorthSteps[2]),
            LineCount = instance.LineCount,
            StopCount = instance.StopCount,
        };
    }

    private static int[] Starts<T>(T[][] rows)
    {
        var starts = new int[rows.Length + 1];
        for (int row = 0; row < rows.Length; row++)
            starts[row + 1] = starts[row] + rows[row].Length;
        return starts;
    }
}

using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>A plan's flows on a device, and a chunk of lines to price.</summary>
internal struct PriceArguments
{
    public ArrayView<float> Trips, TodayMinutes, Minutes, Wait, Off, Frequency, Transferring, Prices;
    public int Stops, Zones, FirstTile, TileCount, HasToday;
    public float WaitAtOneAnHour, LossAllowance, LossWeight;

    /// <summary>The lines' calls end to end, at their frequencies.</summary>
    public ArrayView<PackedCall> Calls;

    /// <summary>Each line's first call, and one past the last line's.</summary>
    public ArrayView<int> LineStarts;

    /// <summary>By call.</summary>
    public DeviceWalks Catchments;
}

/// <summary>
/// The device's form of <see cref="LanePriceKernel{T}"/>. A group is a line and a thread a destination, so all threads of a group take
/// the same path, and neighbours read neighbouring memory.
/// </summary>
internal static class PriceProgram
{
    public const int LargestGroup = 256;
    private const int Lanes = StrategyInstance.TileSize;

    public static readonly GpuProgram<PriceArguments> Lines = new(PriceLine);

    private static void PriceLine(int firstGroup, PriceArguments job)
    {
        int line = firstGroup + Grid.IdxX;
        ArrayView<float> shares = SharedMemory.Allocate<float>(LargestGroup);
        float saved = 0;
        for (int destination = Group.IdxX; destination < job.TileCount * Lanes; destination += Group.DimX)
            saved += Saved(job, line, destination / Lanes, destination % Lanes);
        shares[Group.IdxX] = saved;
        Group.Barrier();
        if (Group.IdxX != 0)
            return;
        for (int thread = 1; thread < Group.DimX; thread++)
            saved += shares[thread];
        job.Prices[line] = saved;
    }

    private static float Saved(PriceArguments job, int line, int ownTile, int lane)
    {
        float aboard = StrategyInstance.Far, saved = 0;
        for (int at = job.LineStarts[line + 1] - 1; at >= job.LineStarts[line]; at--)
        {
            PackedCall call = job.Calls[at];
            int cell = (((ownTile * job.Stops) + call.Stop) * Lanes) + lane;
            if (call.Frequency > 0)
            {
                float wait = job.Wait[cell];
                float fall = LinePrice.WaitSaved<OneFloat>(wait, job.Frequency[cell], aboard, call.Frequency, job.WaitAtOneAnHour).Value;
                saved += (job.Transferring[cell] * fall) + SavedFromHome(job, at, wait - fall, ownTile, lane);
            }

            aboard = OneFloat.Min(aboard, job.Off[cell] + call.AlightingBar).Value + call.Minutes;
        }

        return saved;
    }

    private static float SavedFromHome(PriceArguments job, int call, float wait, int ownTile, int lane)
    {
        float saved = 0;
        for (int at = job.Catchments.Starts[call]; at < job.Catchments.Starts[call + 1]; at++)
        {
            WalkStep walk = job.Catchments.Steps[at];
            int own = (((ownTile * job.Zones) + walk.To) * Lanes) + lane, ofCity = own + (job.FirstTile * job.Zones * Lanes);
            float minutes = job.Minutes[own], today = job.HasToday != 0 ? job.TodayMinutes[ofCity] : minutes;
            OneFloat gain = LinePrice.TripGain<OneFloat>(minutes, wait + walk.Minutes, today + job.LossAllowance, job.LossWeight);
            saved += job.Trips[ofCity] * gain.Value;
        }

        return saved;
    }
}

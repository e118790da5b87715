using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>Some plans' flows on a device, and a chunk of lines to price.</summary>
internal struct PriceArguments
{
    public ArrayView<float> Trips, TodayMinutes, Prices;
    public ShelfCells Flows;
    public int FirstTile, TileCount, HasToday;
    public float WaitAtOneAnHour, LossAllowance, LossWeight;

    /// <summary>By line: the flows of the plan that it is added to.</summary>
    public ArrayView<int> Slots;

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
    private const int TileSize = StrategyInstance.TileSize;

    public static readonly GpuProgram<PriceArguments> Lines = new(PriceLine);

    private static void PriceLine(int firstGroup, PriceArguments job)
    {
        int line = firstGroup + Grid.IdxX;
        float saved = 0;
        for (int destination = Group.IdxX; destination < job.TileCount * TileSize; destination += Group.DimX)
            saved += Saved(job, line, destination);
        GroupTotal.Write(saved, job.Prices, line);
    }

    private static float Saved(PriceArguments job, int line, int destination)
    {
        FlowColumns own = job.Flows.ColumnsOf(job.Slots[line], destination);
        ArrayView<float> flows = job.Flows.Cells;
        int ofCity = ShelfCells.ColumnOf((job.FirstTile * TileSize) + destination, job.Flows.Zones);
        float aboard = StrategyInstance.Far, saved = 0;
        for (int at = job.LineStarts[line + 1] - 1, first = job.LineStarts[line]; at >= first; at--)
        {
            PackedCall call = job.Calls[at];
            int row = call.Stop * TileSize;
            if (call.Frequency > 0)
            {
                float wait = flows[own.Wait + row], frequency = flows[own.Frequency + row];
                float fall = LinePrice.WaitSaved<OneFloat>(wait, frequency, aboard, call.Frequency, job.WaitAtOneAnHour).Value;
                saved += (flows[own.Transferring + row] * fall) + SavedFromHome(job, at, wait - fall, own.Minutes, ofCity);
            }

            aboard = OneFloat.Min(aboard, flows[own.Off + row] + call.AlightingBar).Value + call.Minutes;
        }

        return saved;
    }

    private static float SavedFromHome(PriceArguments job, int call, float wait, int minutesColumn, int cityColumn)
    {
        float saved = 0;
        for (int at = job.Catchments.Starts[call], end = job.Catchments.Starts[call + 1]; at < end; at++)
        {
            WalkStep walk = job.Catchments.Steps[at];
            int row = walk.To * TileSize;
            float minutes = job.Flows.Cells[minutesColumn + row], today = job.HasToday != 0 ? job.TodayMinutes[cityColumn + row] : minutes;
            OneFloat gain = LinePrice.TripGain<OneFloat>(minutes, wait + walk.Minutes, today + job.LossAllowance, job.LossWeight);
            saved += job.Trips[cityColumn + row] * gain.Value;
        }

        return saved;
    }
}

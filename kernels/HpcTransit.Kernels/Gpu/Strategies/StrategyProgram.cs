using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>
/// Device code for strategies. A group is a tile, and in each phase a thread is a pattern, stop or zone with a destination, so that
/// neighbours read neighbouring memory. Each phase gathers what the one before wrote, which needs no atomics and fixes
/// the order of sums.
/// </summary>
internal static class StrategyProgram
{
    public const int LargestGroup = 256;
    internal const int Lanes = StrategyInstance.TileSize;
    internal const float NoStop = -1;

    public static readonly GpuProgram<StrategyArguments> Tiles = new(ScoreTile);

    private static void ScoreTile(int firstGroup, StrategyArguments job)
    {
        int ownTile = firstGroup + Grid.IdxX, tile = job.FirstTile + ownTile;
        ArrayView<float> cells = job.Cells.SubView(Grid.IdxX * job.At.Length, job.At.Length);
        Clear(job, cells);
        Group.Barrier();
        WalkFromDestinations(job, cells, tile);
        Group.Barrier();
        for (bool hasFallen = true; hasFallen;)
        {
            LowerOffs(job, cells);
            Group.Barrier();
            Ride(job, cells);
            Group.Barrier();
            hasFallen = Group.BarrierOr(LowerWaits(job, cells));
        }

        WalkToStops(job, cells);
        Group.Barrier();
        SumTrips(job, cells, tile);
        LoadingProgram.Run(job, cells, tile);
        Group.Barrier();
        for (int cell = Group.IdxX; cell < job.ResultLength; cell += Group.DimX)
            job.Results[(ownTile * job.ResultLength) + cell] = cells[cell];
    }

    private static void Clear(StrategyArguments job, ArrayView<float> cells)
    {
        for (int cell = Group.IdxX; cell < job.At.Stops * Lanes; cell += Group.DimX)
        {
            cells[job.At.Wait + cell] = job.LongestTrip;
            cells[job.At.Egress + cell] = job.LongestTrip;
        }

        for (int cell = Group.IdxX; cell < job.At.Zones * Lanes; cell += Group.DimX)
            cells[TileLayout.Minutes + cell] = job.LongestTrip;
    }

    private static void WalkFromDestinations(StrategyArguments job, ArrayView<float> cells, int tile)
    {
        for (int lane = Group.IdxX; lane < Lanes; lane += Group.DimX)
        {
            int zone = job.Destinations[(tile * Lanes) + lane];
            Scatter(job.Access, zone, cells, job.At.Egress + lane, job.LongestTrip);
            Scatter(job.DirectByEnd, zone, cells, TileLayout.Minutes + lane, job.LongestTrip);
        }
    }

    private static void Scatter(DeviceWalks walks, int from, ArrayView<float> cells, int first, float most)
    {
        for (int at = walks.Starts[from]; at < walks.Starts[from + 1]; at++)
            cells[first + (walks.Steps[at].To * Lanes)] = Least(walks.Steps[at].Minutes, most);
    }

    private static void LowerOffs(StrategyArguments job, ArrayView<float> cells)
    {
        for (int cell = Group.IdxX; cell < job.At.Stops * Lanes; cell += Group.DimX)
            Choose(job, job.Transfers, cells, cell, cells[job.At.Egress + cell], job.At.Off, job.At.NextStop, delayShare: 1);
    }

    private static void WalkToStops(StrategyArguments job, ArrayView<float> cells)
    {
        for (int cell = Group.IdxX; cell < job.At.Zones * Lanes; cell += Group.DimX)
            Choose(job, job.Access, cells, cell, cells[TileLayout.Minutes + cell], TileLayout.Minutes, job.At.FirstStop, delayShare: 0);
    }

    /// <summary>Writes the least minutes from a place, on foot or by way of a wait, and the stop of that wait.</summary>
    private static void Choose(
        StrategyArguments job, DeviceWalks walks, ArrayView<float> cells, int cell, float onFoot, int minutesTable, int stopTable,
        float delayShare)
    {
        float best = onFoot, stop = NoStop;
        for (int at = walks.Starts[cell / Lanes]; at < walks.Starts[(cell / Lanes) + 1]; at++)
        {
            WalkStep walk = walks.Steps[at];
            float wait = cells[job.At.Wait + (walk.To * Lanes) + (cell % Lanes)] + (delayShare * job.TransferDelays[walk.To]);
            float minutes = wait + walk.Minutes;
            stop = minutes < best ? walk.To : stop;
            best = Least(minutes, best);
        }

        cells[minutesTable + cell] = best;
        cells[stopTable + cell] = stop;
    }

    private static void Ride(StrategyArguments job, ArrayView<float> cells)
    {
        for (int cell = Group.IdxX; cell < job.PatternCount * Lanes; cell += Group.DimX)
        {
            int lane = cell % Lanes;
            float aboard = StrategyInstance.Far;
            for (int at = job.PatternStarts[(cell / Lanes) + 1] - 1; at >= job.PatternStarts[cell / Lanes]; at--)
            {
                PackedCall call = job.Calls[at];
                cells[job.At.Aboard + (at * Lanes) + lane] = aboard;
                aboard = Least(aboard, cells[job.At.Off + (call.Stop * Lanes) + lane] + call.AlightingBar) + call.Minutes;
            }
        }
    }

    private static bool LowerWaits(StrategyArguments job, ArrayView<float> cells)
    {
        int falls = 0;
        for (int cell = Group.IdxX; cell < job.At.Stops * Lanes; cell += Group.DimX)
        {
            float wait = cells[job.At.Wait + cell], frequency = 0, weightedMinutes = job.WaitAtOneAnHour;
            for (int at = job.StopStarts[cell / Lanes]; at < job.StopStarts[(cell / Lanes) + 1]; at++)
            {
                int call = job.CallsByStop[at];
                float aboard = cells[job.At.Aboard + (call * Lanes) + (cell % Lanes)];
                float share = aboard < wait ? job.Calls[call].Frequency : 0;
                frequency += share;
                weightedMinutes += share * aboard;
            }

            float next = frequency > 0 ? weightedMinutes / frequency * StrategyInstance.RoundUp : wait;
            bool hasFallen = next * StrategyInstance.LeastFall < wait;
            falls += hasFallen ? 1 : 0;
            cells[job.At.Wait + cell] = hasFallen ? next : wait;
            cells[job.At.Frequency + cell] = frequency;
        }

        return falls > 0;
    }

    private static void SumTrips(StrategyArguments job, ArrayView<float> cells, int tile)
    {
        for (int lane = Group.IdxX; lane < Lanes; lane += Group.DimX)
        {
            TripSums<OneFloat> sums = default;
            for (int cell = lane, first = tile * job.At.Zones * Lanes; cell < job.At.Zones * Lanes; cell += Lanes)
            {
                float today = job.HasToday != 0 ? job.TodayMinutes[first + cell] : job.LongestTrip;
                sums.Add(job.Trips[first + cell], cells[TileLayout.Minutes + cell], today, job.LossAllowance, job.LongestTrip);
            }

            cells[lane] = sums.TripMinutes.Value;
            cells[Lanes + lane] = sums.Unserved.Value;
            cells[(2 * Lanes) + lane] = sums.Loss.Value;
            cells[(3 * Lanes) + lane] = sums.WorseOff.Value;
            cells[(4 * Lanes) + lane] = sums.Stranded.Value;
        }
    }

    private static float Least(float first, float second) => first < second ? first : second;
}

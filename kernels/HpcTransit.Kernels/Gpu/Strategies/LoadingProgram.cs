using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>The device's form of <see cref="StrategyLoader{T}"/>, which breaks ties alike.</summary>
internal static class LoadingProgram
{
    private const int Lanes = StrategyProgram.Lanes;

    /// <summary>All threads of the group call it. It does nothing unless the job is loading.</summary>
    public static void Run(StrategyArguments job, ArrayView<float> cells, int tile)
    {
        bool isLoading = job.IsLoading != 0;
        if (isLoading)
            QueueFirstRides(job, cells, tile);
        for (bool hasQueues = isLoading; hasQueues;)
        {
            Group.Barrier();
            Ride(job, cells);
            Group.Barrier();
            hasQueues = Group.BarrierOr(Alight(job, cells));
            QueueTransfers(job, cells);
        }

        for (int call = Group.IdxX; isLoading && call < job.At.Calls; call += Group.DimX)
            cells[job.At.SummedOnward + call] = SumOfLanes(cells, job.At.Onward + (call * Lanes));
    }

    private static void QueueFirstRides(StrategyArguments job, ArrayView<float> cells, int tile)
    {
        for (int cell = Group.IdxX; cell < job.At.Stops * Lanes; cell += Group.DimX)
        {
            cells[job.At.Queue + cell] = Gather(job.AccessByStop, cells, cell, job.At.FirstStop, job.Trips, tile * job.At.Zones * Lanes);
            cells[job.At.Transferred + cell] = 0;
        }

        for (int cell = Group.IdxX; cell < job.At.Calls * Lanes; cell += Group.DimX)
            cells[job.At.Onward + cell] = 0;
    }

    private static void QueueTransfers(StrategyArguments job, ArrayView<float> cells)
    {
        for (int cell = Group.IdxX; cell < job.At.Stops * Lanes; cell += Group.DimX)
        {
            float queue = Gather(job.TransfersByEnd, cells, cell, job.At.NextStop, cells, job.At.Changing);
            cells[job.At.Queue + cell] = queue;
            cells[job.At.Transferred + cell] += queue;
        }
    }

    /// <summary>The trips of the places whose walk leads to a cell's stop.</summary>
    private static float Gather(DeviceWalks walks, ArrayView<float> cells, int cell, int stopTable, ArrayView<float> trips, int firstTrips)
    {
        float sum = 0, stop = cell / Lanes;
        for (int at = walks.Starts[cell / Lanes]; at < walks.Starts[(cell / Lanes) + 1]; at++)
        {
            int from = (walks.Steps[at].To * Lanes) + (cell % Lanes);
            sum += cells[stopTable + from] == stop ? trips[firstTrips + from] : 0;
        }

        return sum;
    }

    private static void Ride(StrategyArguments job, ArrayView<float> cells)
    {
        for (int cell = Group.IdxX; cell < job.PatternCount * Lanes; cell += Group.DimX)
        {
            float riding = 0;
            for (int at = job.PatternStarts[cell / Lanes]; at < job.PatternStarts[(cell / Lanes) + 1]; at++)
            {
                PackedCall call = job.Calls[at];
                int stop = (call.Stop * Lanes) + (cell % Lanes), own = (at * Lanes) + (cell % Lanes);
                float aboard = cells[job.At.Aboard + own], frequency = cells[job.At.Frequency + stop];
                float leaving = aboard < cells[job.At.Off + stop] + call.AlightingBar ? 0 : riding;
                bool isBoarded = aboard < cells[job.At.Wait + stop] & frequency > 0;
                float boarding = isBoarded ? cells[job.At.Queue + stop] / frequency * call.Frequency : 0;
                riding = riding - leaving + boarding;
                cells[job.At.Leaving + own] = leaving;
                cells[job.At.Onward + own] += riding;
            }
        }
    }

    /// <summary>Sums those who got off short of their destination, and says whether this thread found any.</summary>
    private static bool Alight(StrategyArguments job, ArrayView<float> cells)
    {
        int found = 0;
        for (int cell = Group.IdxX; cell < job.At.Stops * Lanes; cell += Group.DimX)
        {
            float alighted = 0;
            for (int at = job.StopStarts[cell / Lanes]; at < job.StopStarts[(cell / Lanes) + 1]; at++)
                alighted += cells[job.At.Leaving + (job.CallsByStop[at] * Lanes) + (cell % Lanes)];
            cells[job.At.Changing + cell] = alighted;
            found += alighted > 0 & cells[job.At.NextStop + cell] != StrategyProgram.NoStop ? 1 : 0;
        }

        return found > 0;
    }

    private static float SumOfLanes(ArrayView<float> cells, int first)
    {
        float sum = 0;
        for (int lane = 0; lane < Lanes; lane++)
            sum += cells[first + lane];
        return sum;
    }
}

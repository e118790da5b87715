using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>
/// The device's form of <see cref="StrategyLoader{T}"/>, which breaks ties alike. It takes up the cells that
/// <see cref="StrategyProgram"/> left. Each phase gathers what the one before wrote, which fixes the order of sums.
/// </summary>
internal static class LoadingProgram
{
    private const int TileSize = StrategyInstance.TileSize;
    private const float NoStop = -1;

    public static readonly GpuProgram<StrategyArguments> Plans = new(LoadPlan);

    private static void LoadPlan(int firstGroup, StrategyArguments run)
    {
        var own = new StrategyThread(run, firstGroup + Grid.IdxX);
        ChooseWalks(run, own);
        Group.Barrier();
        QueueFirstRides(run, own);
        for (bool hasQueues = true; hasQueues;)
        {
            Group.Barrier();
            Ride(run, own);
            Group.Barrier();
            hasQueues = Group.BarrierOr(Alight(run, own));
            if (hasQueues)
                QueueTransfers(run, own);
        }

        SumRows(run, own, run.At.Onward, run.SummedCalls == 0 ? 0 : own.Plan.CallCount, StrategyArguments.ScoreLength);
        SumRows(run, own, run.At.Transferred, run.SummedStops, StrategyArguments.ScoreLength + run.SummedCalls);
        if (own.Plan.FlowsSlot != PlanEntry.NoSlot & own.Copies == 0)
            KeepFlows(run, own);
    }

    /// <summary>Each table of choices first holds the minutes on foot, which a walk to a stop must beat.</summary>
    private static void ChooseWalks(StrategyArguments run, StrategyThread own)
    {
        own.Fill(run, run.At.NextStop, run.At.Stops, run.LongestTrip);
        own.Fill(run, run.At.FirstStop, run.At.Zones, run.LongestTrip);
        Group.Barrier();
        own.Scatter(run, run.Access, run.At.NextStop);
        own.Scatter(run, run.DirectByEnd, run.At.FirstStop);
        Group.Barrier();
        Choose(run, own, run.Transfers, run.At.NextStop, run.At.Stops, paysDelays: true);
        Choose(run, own, run.Access, run.At.FirstStop, run.At.Zones, paysDelays: false);
    }

    private static void Choose(StrategyArguments run, StrategyThread own, DeviceWalks walks, int table, int places, bool paysDelays)
    {
        for (int place = own.FirstRow; place < places; place += own.RowStep)
        {
            (float least, int stop) = (run.Cells[own.Cell(table + place)], (int)NoStop);
            for (int at = walks.Starts[place], end = walks.Starts[place + 1]; at < end; at++)
            {
                WalkStep walk = walks.Steps[at];
                float wait = run.Cells[own.Cell(run.At.Wait + walk.To)];
                float minutes = (paysDelays ? wait + run.TransferDelays[own.FirstDelay + walk.To] : wait) + walk.Minutes;
                stop = minutes < least ? walk.To : stop;
                least = OneFloat.Min(minutes, least).Value;
            }

            run.Cells[own.Cell(table + place)] = stop;
        }
    }

    private static void QueueFirstRides(StrategyArguments run, StrategyThread own)
    {
        int column = ShelfCells.ColumnOf(own.Destination, run.At.Zones);
        float counted = 1 - own.Copies;
        for (int stop = own.FirstRow; stop < run.At.Stops; stop += own.RowStep)
        {
            float queue = Gather(run, own, run.AccessByStop, stop, run.At.FirstStop, run.Trips, column, TileSize);
            Share(run, own, stop, counted * queue);
            run.Cells[own.Cell(run.At.Transferred + stop)] = 0;
        }

        own.Fill(run, run.At.Onward, run.SummedCalls, 0);
    }

    private static void QueueTransfers(StrategyArguments run, StrategyThread own)
    {
        int column = own.Cell(run.At.Alighted);
        for (int stop = own.FirstRow; stop < run.At.Stops; stop += own.RowStep)
        {
            float queue = Gather(run, own, run.TransfersByEnd, stop, run.At.NextStop, run.Cells, column, WorkLayout.RowLength);
            Share(run, own, stop, queue);
            run.Cells[own.Cell(run.At.Transferred + stop)] += queue;
        }
    }

    /// <summary>The trips of the places that chose to walk to a stop, from a column whose rows lie a stride apart.</summary>
    private static float Gather(
        StrategyArguments run, StrategyThread own, DeviceWalks walks, int stop, int choices, ArrayView<float> trips, int column, int stride)
    {
        float sum = 0, wanted = stop;
        for (int at = walks.Starts[stop], end = walks.Starts[stop + 1]; at < end; at++)
        {
            int from = walks.Steps[at].To;
            float leaving = trips[column + (from * stride)];
            sum += run.Cells[own.Cell(choices + from)] == wanted ? leaving : 0;
        }

        return sum;
    }

    private static void Share(StrategyArguments run, StrategyThread own, int stop, float queue)
    {
        float frequency = run.Cells[own.Cell(run.At.Frequency + stop)];
        run.Cells[own.Cell(run.At.EachDeparture + stop)] = OneFloat.WhereLess(0, frequency, queue / frequency, 0).Value;
    }

    private static void Ride(StrategyArguments run, StrategyThread own)
    {
        for (int pattern = own.FirstRow; pattern < own.Plan.PatternCount; pattern += own.RowStep)
        {
            float riding = 0;
            int first = run.PatternStarts[own.Plan.FirstPattern + pattern], end = run.PatternStarts[own.Plan.FirstPattern + pattern + 1];
            for (int at = first; at < end; at++)
            {
                PackedCall call = run.Calls[own.Plan.FirstCall + at];
                float aboard = run.Cells[own.Cell(run.At.Aboard + at)], off = run.Cells[own.Cell(run.At.Off + call.Stop)];
                float wait = run.Cells[own.Cell(run.At.Wait + call.Stop)], share = run.Cells[own.Cell(run.At.EachDeparture + call.Stop)];
                float leaving = OneFloat.WhereLess(aboard, off + call.AlightingBar, 0, riding).Value;
                riding = riding - leaving + OneFloat.WhereLess(aboard, wait, share * call.Frequency, 0).Value;
                run.Cells[own.Cell(run.At.Leaving + at)] = leaving;
                if (run.SummedCalls != 0)
                    run.Cells[own.Cell(run.At.Onward + at)] += riding;
            }
        }
    }

    /// <summary>Sums those who got off, and says whether some of this thread's are short of their destination.</summary>
    private static bool Alight(StrategyArguments run, StrategyThread own)
    {
        int changing = 0;
        for (int stop = own.FirstRow; stop < run.At.Stops; stop += own.RowStep)
        {
            float alighted = 0;
            for (int at = run.StopStarts[own.FirstStopStart + stop], end = run.StopStarts[own.FirstStopStart + stop + 1]; at < end; at++)
                alighted += run.Cells[own.Cell(run.At.Leaving + run.CallsByStop[own.Plan.FirstCall + at])];
            run.Cells[own.Cell(run.At.Alighted + stop)] = alighted;
            changing += alighted > 0 & run.Cells[own.Cell(run.At.NextStop + stop)] != NoStop ? 1 : 0;
        }

        return changing > 0;
    }

    /// <summary>Sums each row of a table over the group's destinations.</summary>
    private static void SumRows(StrategyArguments run, StrategyThread own, int table, int rows, int result)
    {
        for (int row = Group.IdxX; row < rows; row += Group.DimX)
        {
            float sum = 0;
            for (int lane = 0; lane < run.DestinationsOfGroup; lane++)
                sum += run.Cells[own.FirstCell + ((table + row) * WorkLayout.RowLength) + lane];
            run.Results[own.FirstResult + result + row] = sum;
        }
    }

    private static void KeepFlows(StrategyArguments run, StrategyThread own)
    {
        FlowColumns flows = run.Flows.ColumnsOf(own.Plan.FlowsSlot, own.OwnDestination);
        Keep(run, own, run.At.Minutes, run.At.Zones, flows.Minutes);
        Keep(run, own, run.At.Wait, run.At.Stops, flows.Wait);
        Keep(run, own, run.At.Off, run.At.Stops, flows.Off);
        Keep(run, own, run.At.Frequency, run.At.Stops, flows.Frequency);
        Keep(run, own, run.At.Transferred, run.At.Stops, flows.Transferring);
    }

    private static void Keep(StrategyArguments run, StrategyThread own, int table, int rows, int column)
    {
        for (int row = own.FirstRow; row < rows; row += own.RowStep)
            run.Flows.Cells[column + (row * TileSize)] = run.Cells[own.Cell(table + row)];
    }
}

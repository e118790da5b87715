using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>A <see cref="WalkTable"/> on a device.</summary>
internal struct DeviceWalks
{
    public ArrayView<int> Starts;
    public ArrayView<WalkStep> Steps;

    public static DeviceWalks Upload(GpuDevice device, WalkTable table) =>
        new() { Starts = device.Upload<int>(table.Starts), Steps = device.Upload<WalkStep>(table.Steps) };
}

/// <summary>One job of a launch: where its parts lie in the <see cref="StrategyArguments"/>.</summary>
internal struct PlanEntry
{
    public const int NoSlot = -1;

    public int FirstCall, CallCount, FirstPattern, PatternCount, FirstTile, StartSlot, FlowsSlot;
}

/// <summary>A <see cref="StrategyInstance"/> on a device, and some jobs with the same number of tiles.</summary>
internal struct StrategyArguments
{
    /// <summary>The sums of a <see cref="StrategyScore"/>.</summary>
    public const int ScoreLength = 5;

    public ArrayView<int> Destinations;
    public ArrayView<float> Trips, TodayMinutes;
    public DeviceWalks Access, AccessByStop, Transfers, TransfersByEnd, DirectByEnd;
    public float WaitAtOneAnHour, LongestTrip, LossAllowance;
    public int HasToday;

    public ArrayView<PlanEntry> Plans;

    /// <summary>The plans' calls end to end. All numbers of calls below count from their own plan's first.</summary>
    public ArrayView<PackedCall> Calls;

    /// <summary>For each plan: its patterns' first calls, and one past its last call.</summary>
    public ArrayView<int> PatternStarts;

    /// <summary>For each plan: the calls at each stop, the last first as the CPU sums them, and where each stop's begin and end.</summary>
    public ArrayView<int> CallsByStop, StopStarts;

    /// <summary>By plan and stop, with zeros where a job has none.</summary>
    public ArrayView<float> TransferDelays;

    public ShelfCells Starts, Flows;

    /// <summary>A <see cref="WorkLayout"/> for each group of the launch.</summary>
    public ArrayView<float> Cells;

    /// <summary>The same memory. Minutes are never negative, so their bits are in their order, and an atomic can take the least.</summary>
    public ArrayView<int> CellBits;
    public WorkLayout At;

    /// <summary>For each group of the jobs: its score, and then any sums by call and by stop.</summary>
    public ArrayView<float> Results;
    public int ResultLength, SummedCalls, SummedStops;

    /// <summary>The jobs' groups that earlier launches took.</summary>
    public int GroupsBefore;
    public int TileCount, GroupsOfPlan, DestinationsOfGroup, RowsOfGroup, IsLoading;
}

/// <summary>The row at which each table begins among one group's cells. A row has a cell for each of the group's destinations.</summary>
internal readonly struct WorkLayout(int zones, int stops, int calls)
{
    /// <summary>A warp's width, and two tiles.</summary>
    public const int RowLength = 32;

    public int Zones { get; } = zones;

    public int Stops { get; } = stops;

    public int Calls { get; } = calls;

    /// <summary>The rows before this hold the marks, a cell each: three for a stop, and one for a pattern.</summary>
    public int Minutes => ((3 * Stops) + Calls + RowLength - 1) / RowLength;

    public int Wait => Minutes + Zones;

    public int Off => Wait + Stops;

    public int Aboard => Off + Stops;

    /// <summary>The tables from here on are only for a job that loads.</summary>
    public int Frequency => Aboard + Calls;

    public int Transferred => Frequency + Stops;

    /// <summary>By stop: those who board in this pass, for each departure an hour.</summary>
    public int EachDeparture => Transferred + Stops;

    /// <summary>By stop: those who get off there in this pass, and the stop where they queue next, or -1.</summary>
    public int Alighted => EachDeparture + Stops;

    public int NextStop => Alighted + Stops;

    /// <summary>By origin: the stop that its trips walk to, or -1.</summary>
    public int FirstStop => NextStop + Stops;

    public int Leaving => FirstStop + Zones;

    /// <summary>Only for a job that asks for it.</summary>
    public int Onward => Leaving + Calls;
}

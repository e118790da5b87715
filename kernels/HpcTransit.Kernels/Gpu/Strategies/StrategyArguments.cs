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

/// <summary>A <see cref="StrategyInstance"/> on a device, and a run of one plan's tiles to score.</summary>
internal struct StrategyArguments
{
    public ArrayView<int> Destinations;
    public ArrayView<float> Trips, TodayMinutes;
    public DeviceWalks Access, AccessByStop, Transfers, TransfersByEnd, DirectByEnd;
    public float WaitAtOneAnHour, LongestTrip, LossAllowance;
    public int HasToday;

    public ArrayView<PackedCall> Calls;

    /// <summary>By stop, with zeros where the job has none.</summary>
    public ArrayView<float> TransferDelays;

    /// <summary>Each pattern's first call, and one past the last pattern's.</summary>
    public ArrayView<int> PatternStarts;

    /// <summary>The calls at each stop, the last first as the CPU sums them, and where each stop's begin.</summary>
    public ArrayView<int> CallsByStop, StopStarts;

    /// <summary>A <see cref="TileLayout"/> for each running group.</summary>
    public ArrayView<float> Cells;

    /// <summary>For each tile of the run, the first <see cref="ResultLength"/> of its cells.</summary>
    public ArrayView<float> Results;
    public TileLayout At;
    public int FirstTile, PatternCount, ResultLength, IsLoading;
}

/// <summary>Where each table starts among one tile's cells. All but the one summed over lanes have a row of lanes for each item.</summary>
internal readonly struct TileLayout(int zones, int stops, int calls)
{
    private const int Lanes = StrategyInstance.TileSize;

    public int Zones { get; } = zones;

    public int Stops { get; } = stops;

    public int Calls { get; } = calls;

    /// <summary>By lane: the sums of a <see cref="StrategyScore"/>, in its order.</summary>
    public static int ScoreLength => 5 * Lanes;

    public static int Minutes => ScoreLength;

    public int Wait => Minutes + (Zones * Lanes);

    public int Off => Wait + (Stops * Lanes);

    public int Frequency => Off + (Stops * Lanes);

    public int Transferred => Frequency + (Stops * Lanes);

    public int SummedOnward => Transferred + (Stops * Lanes);

    /// <summary>All before this is what a job that loads asks for.</summary>
    public int FlowsLength => SummedOnward + Calls;

    public int Egress => (FlowsLength + Lanes - 1) / Lanes * Lanes;

    public int Queue => Egress + (Stops * Lanes);

    /// <summary>By stop: those who leave it for another queue in this pass, and the stop of that queue.</summary>
    public int Changing => Queue + (Stops * Lanes);

    public int NextStop => Changing + (Stops * Lanes);

    /// <summary>By origin: the stop that its trips walk to, or -1.</summary>
    public int FirstStop => NextStop + (Stops * Lanes);

    public int Aboard => FirstStop + (Zones * Lanes);

    public int Leaving => Aboard + (Calls * Lanes);

    public int Onward => Leaving + (Calls * Lanes);

    public int Length => Onward + (Calls * Lanes);
}

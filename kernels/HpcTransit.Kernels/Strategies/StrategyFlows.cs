namespace HpcTransit.Kernels.Strategies;

/// <summary>Where a job's passengers go. Tables run by tile from the job's first, then by zone or stop, then by lane.</summary>
internal sealed class FlowTables(StrategyInstance city, int tileCount)
{
    /// <summary>By origin: a trip's minutes.</summary>
    public float[] Minutes { get; } = new float[tileCount * city.ZoneCount * StrategyInstance.TileSize];

    /// <summary>By stop: the minutes to go for one who starts to wait there, at most the longest trip.</summary>
    public float[] Wait { get; } = new float[tileCount * city.StopCount * StrategyInstance.TileSize];

    /// <summary>By stop: the minutes to go for one who gets off there.</summary>
    public float[] Off { get; } = new float[tileCount * city.StopCount * StrategyInstance.TileSize];

    /// <summary>By stop: the departures an hour that are worth boarding.</summary>
    public float[] Frequency { get; } = new float[tileCount * city.StopCount * StrategyInstance.TileSize];

    /// <summary>By stop: the trips that wait there after another ride.</summary>
    public float[] Transferring { get; } = new float[tileCount * city.StopCount * StrategyInstance.TileSize];

    /// <summary>In the order that a device keeps them.</summary>
    public float[][] All => [Minutes, Wait, Off, Frequency, Transferring];
}

/// <summary>The handle of one plan's flows. They stay where a kernel wrote them, and are copied only if the other side asks.</summary>
internal sealed class StrategyFlows(FlowShelf shelf, int slot)
{
    private FlowTables? _tables;
    private bool _isFetched;

    /// <summary>Flows on a shelf of their own.</summary>
    public StrategyFlows(StrategyInstance city, int tileCount)
        : this(new FlowShelf(city, tileCount, slotCount: 1), 0)
    {
    }

    public FlowShelf Shelf => shelf;

    public int Slot => slot;

    public bool IsWrittenByDevice { get; private set; }

    /// <summary>The device memory that holds them as they are now, if any does.</summary>
    public IDeviceShelf? HeldBy { get; set; }

    /// <summary>On the host, to read.</summary>
    public FlowTables Tables
    {
        get
        {
            _tables ??= new FlowTables(shelf.City, shelf.TileCount);
            if (IsWrittenByDevice && !_isFetched)
                HeldBy!.Fetch(slot, _tables);
            _isFetched = true;
            return _tables;
        }
    }

    public FlowTables WriteOnHost()
    {
        (IsWrittenByDevice, HeldBy) = (false, null);
        return Tables;
    }

    public void WriteOnDevice(IDeviceShelf memory) => (IsWrittenByDevice, HeldBy, _isFetched) = (true, memory, false);
}

/// <summary>Room for the flows of some plans. A device keeps it in one array, so that one launch can work on them all.</summary>
internal sealed class FlowShelf(StrategyInstance city, int tileCount, int slotCount) : IDisposable
{
    public StrategyInstance City => city;

    /// <summary>The most of one plan.</summary>
    public int TileCount => tileCount;

    public int SlotCount => slotCount;

    public IDeviceShelf? OnDevice { get; set; }

    /// <summary>The floats of one plan's <see cref="FlowTables"/>.</summary>
    public static long CellsOfSlot(StrategyInstance city, int tileCount) =>
        (long)tileCount * StrategyInstance.TileSize * (city.ZoneCount + (4L * city.StopCount));

    public void Dispose() => OnDevice?.Dispose();
}

/// <summary>A <see cref="FlowShelf"/>'s memory on a device.</summary>
internal interface IDeviceShelf : IDisposable
{
    void Fetch(int slot, FlowTables tables);
}

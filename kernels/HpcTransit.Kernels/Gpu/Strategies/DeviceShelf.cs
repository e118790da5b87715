using HpcTransit.Kernels.Strategies;
using ILGPU;
using ILGPU.Runtime;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>A <see cref="FlowShelf"/> as device code sees it: each slot's <see cref="FlowTables"/> end to end.</summary>
internal struct ShelfCells
{
    private const int TileSize = StrategyInstance.TileSize;

    public ArrayView<float> Cells;
    public int Zones, Stops, TileCount;

    /// <summary>Where a destination's column begins in a table by tile, row and lane. Its rows lie a tile's size apart.</summary>
    public static int ColumnOf(int destination, int rows) => ((destination & -TileSize) * rows) + (destination & (TileSize - 1));

    public readonly FlowColumns ColumnsOf(int slot, int destination)
    {
        int zoneTable = TileCount * TileSize * Zones, stopTable = TileCount * TileSize * Stops;
        int first = slot * (zoneTable + (4 * stopTable)), wait = first + zoneTable + ColumnOf(destination, Stops);
        int minutes = first + ColumnOf(destination, Zones);
        return new FlowColumns(minutes, wait, wait + stopTable, wait + (2 * stopTable), wait + (3 * stopTable));
    }
}

/// <summary>Where one destination's column begins in each table of a slot.</summary>
internal readonly record struct FlowColumns(int Minutes, int Wait, int Off, int Frequency, int Transferring);

/// <summary>A <see cref="FlowShelf"/>'s memory on a device. It is freed with the shelf.</summary>
internal sealed class DeviceShelf : IDeviceShelf
{
    private readonly GpuDevice _device;
    private readonly MemoryBuffer1D<float, Stride1D.Dense> _memory;
    private readonly long _cellsOfSlot;

    private DeviceShelf(GpuDevice device, FlowShelf shelf)
    {
        (_device, _cellsOfSlot) = (device, FlowShelf.CellsOfSlot(shelf.City, shelf.TileCount));
        device.RequireRoomFor(shelf.SlotCount * _cellsOfSlot * sizeof(float));
        _memory = device.Accelerator.Allocate1D<float>(Math.Max(1, shelf.SlotCount * _cellsOfSlot));
        (int zones, int stops) = (shelf.City.ZoneCount, shelf.City.StopCount);
        View = new ShelfCells { Cells = _memory.View, Zones = zones, Stops = stops, TileCount = shelf.TileCount };
    }

    public ShelfCells View { get; }

    /// <summary>The shelf of some flows that a launch will overwrite.</summary>
    public static ShelfCells ToWrite(GpuDevice device, StrategyFlows flows)
    {
        DeviceShelf memory = Of(device, flows.Shelf);
        flows.WriteOnDevice(memory);
        return memory.View;
    }

    /// <summary>The shelf of some flows that a launch will read. They are sent first if the device does not hold them.</summary>
    public static ShelfCells ToRead(GpuDevice device, StrategyFlows flows)
    {
        // The threads of a benchmark share their flows.
        lock (flows.Shelf)
        {
            DeviceShelf memory = Of(device, flows.Shelf);
            if (flows.HeldBy != memory)
                memory.Copy(flows.Slot, flows.Tables, (cells, table) => cells.CopyFromCPU(table));
            flows.HeldBy = memory;
            return memory.View;
        }
    }

    public void Fetch(int slot, FlowTables tables)
    {
        try
        {
            Copy(slot, tables, (cells, table) => cells.CopyToCPU(table));
        }
        catch (AcceleratorException)
        {
            // Only prices are made of fetched flows. Where the CPU stands in for a lost device, one step goes without their guidance.
        }
    }

    public void Dispose() => _memory.Dispose();

    private static DeviceShelf Of(GpuDevice device, FlowShelf shelf)
    {
        if (shelf.OnDevice is not DeviceShelf memory || memory._device != device)
            shelf.OnDevice = memory = new DeviceShelf(device, shelf);
        return memory;
    }

    private void Copy(int slot, FlowTables tables, Action<ArrayView<float>, float[]> copy)
    {
        long first = slot * _cellsOfSlot;
        foreach (float[] table in tables.All.Where(table => table.Length > 0))
        {
            copy(View.Cells.SubView(first, table.Length), table);
            first += table.Length;
        }
    }
}

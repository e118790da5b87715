using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>Some lanes of one tile of a table that runs by tile, row and lane. Only the tile's bounds are checked.</summary>
internal readonly ref struct TileRows<T>
    where T : unmanaged
{
    private readonly ref float _first;

    public TileRows(float[] table, int tile, int rows, int firstLane)
    {
        Span<float> cells = table.AsSpan(tile * rows * StrategyInstance.TileSize, rows * StrategyInstance.TileSize);
        _first = ref Unsafe.Add(ref MemoryMarshal.GetReference(cells), firstLane);
    }

    public ref T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.As<float, T>(ref Unsafe.Add(ref _first, (nint)row * StrategyInstance.TileSize));
    }

    /// <summary>One lane of a value, for sums that must be taken in the same order at every width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Lane(ref T lanes, int lane) => Unsafe.Add(ref Unsafe.As<T, float>(ref lanes), lane);
}

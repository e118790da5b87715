using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Incremental;

/// <summary>The base plan's labels from one stop to all others, with destinations in the lanes: gathered when first asked for.</summary>
internal sealed unsafe class OnwardRows<TVector, TLane>(int rows, int tiles, bool isSymmetric)
    where TVector : unmanaged
    where TLane : unmanaged
{
    private const int UsualCapacity = 512;

    private readonly int[] _slotOf = new int[rows];
    private AlignedBuffer<TVector> _slots = new(0);
    private TVector* _labels;
    private int _capacity, _used;

    private static int TileLanes => 2 * sizeof(TVector) / sizeof(TLane);

    public void Reset(TVector* labels)
    {
        _labels = labels;
        _used = 0;
        Array.Clear(_slotOf);
    }

    /// <summary>Sees to it that this many more rows can be asked for while all stay valid.</summary>
    public void Reserve(int count)
    {
        if (_capacity >= Math.Min(_used + count, rows))
            return;
        if (_capacity < Math.Min(count, rows))
        {
            _capacity = Math.Min(rows, Math.Max(UsualCapacity, 2 * count));
            _slots = new AlignedBuffer<TVector>(2L * tiles * _capacity);
        }

        Reset(_labels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector* From(int row) => _slotOf[row] > 0 ? Slot(_slotOf[row]) : Gather(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector* Slot(int number) => _slots.Start + (2L * tiles * (number - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private TVector* Gather(int row)
    {
        TVector* slot = Slot(_slotOf[row] = ++_used);
        if (isSymmetric)
        {
            for (int tile = 0; tile < tiles; tile++)
            {
                TVector* cell = _labels + (2 * (((long)tile * rows) + row));
                slot[2 * tile] = cell[0];
                slot[(2 * tile) + 1] = cell[1];
            }

            // Equal lanes offer no gain, so no row past the last is ever listed.
            new Span<TLane>((TLane*)slot + rows, (tiles * TileLanes) - rows).Clear();
            return slot;
        }

        TLane* label = (TLane*)(_labels + (2L * (row / TileLanes) * rows)) + (row % TileLanes);
        for (int destination = 0, count = rows; destination < count; destination++, label += TileLanes)
            ((TLane*)slot)[destination] = *label;
        return slot;
    }
}

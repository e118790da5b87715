using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Costs;

/// <summary>Rows of one bit a stop. A row has room for the padding of any vector width.</summary>
internal sealed unsafe class StopSets
{
    private const int PaddedTo = 128;
    private readonly AlignedBuffer<ulong> _memory;
    private readonly ulong* _start;

    public StopSets(int rows, int stops)
    {
        Words = (stops + PaddedTo - 1) / PaddedTo * (PaddedTo / 64);
        _memory = new AlignedBuffer<ulong>((long)rows * Words);
        _start = _memory.Start;
    }

    public int Words { get; }

    public ulong* this[int row] => _start + (row * Words);

    public void Clear() => new Span<ulong>(_start, (int)_memory.Length).Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int row, int stop) => ((this[row][stop >> 6] >> stop) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int stop) => this[row][stop >> 6] |= 1UL << stop;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int row, int stop) => this[row][stop >> 6] &= ~(1UL << stop);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAll(int row, ulong* stops)
    {
        ulong* words = this[row];
        for (int word = 0; word < Words; word++)
            words[word] |= stops[word];
    }
}

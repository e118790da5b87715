using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>
/// A table of keys on the device. A key is ticks above a tag, so one atomic minimum finds the fastest option and settles ties by
/// the tag. Keys take 32 bits where they fit, and otherwise 64.
/// </summary>
internal struct KeyTable
{
    /// <summary>Longer than any journey, with room to add two and a stop's tag.</summary>
    public const long NoRide = 1L << 40;

    /// <summary>Above every key, both as one wide cell and as two narrow ones.</summary>
    public const long Blank = ((long)int.MaxValue << 32) | int.MaxValue;

    // OpenCL's atomics here are signed, so a narrow key is stored less this.
    private const long NarrowBias = 1L << 31;

    /// <summary>The table's memory, which <see cref="Narrow"/> shares.</summary>
    public ArrayView<long> Wide;
    public ArrayView<int> Narrow;
    public int IsWide;
    public int TagBits;

    /// <summary>What a blank cell reads as.</summary>
    public long None;

    /// <summary>Scratch memory for an even number of cells.</summary>
    public static KeyTable In(GpuQueue queue, int cells, KeyRange range)
    {
        ArrayView<long> memory = queue.Scratch<long>(range.IsWide ? cells : cells / 2);
        return new KeyTable
        {
            Wide = memory,
            Narrow = memory.Cast<int>(),
            IsWide = range.IsWide ? 1 : 0,
            TagBits = range.TagBits,
            None = range.IsWide ? Blank : int.MaxValue + NarrowBias,
        };
    }

    public readonly long Key(long ticks, int tag) => (ticks << TagBits) + tag;

    public readonly long TicksOf(long key) => key == None ? NoRide : key >> TagBits;

    public readonly int TagOf(long key) => (int)key & ((1 << TagBits) - 1);

    public readonly long Read(int cell) => IsWide != 0 ? Wide[cell] : Narrow[cell] + NarrowBias;

    public readonly long TicksAt(int cell) => TicksOf(Read(cell));

    public readonly void Write(int cell, long key)
    {
        if (IsWide != 0)
            Wide[cell] = key;
        else
            Narrow[cell] = (int)(key - NarrowBias);
    }

    public readonly void Lower(int cell, long key)
    {
        if (IsWide != 0)
            Atomic.Min(ref Wide[cell], key);
        else
            Atomic.Min(ref Narrow[cell], (int)(key - NarrowBias));
    }
}

/// <summary>What the keys of a <see cref="KeyTable"/> must hold.</summary>
internal readonly record struct KeyRange(long MostTicks, int TagBits)
{
    public bool IsWide => MostTicks >= uint.MaxValue >> TagBits;

    public int Bytes => IsWide ? sizeof(long) : sizeof(int);
}

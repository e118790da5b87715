using System.Numerics;
using System.Runtime.Intrinsics;

namespace HpcTransit.Kernels.Coverage;

/// <summary>Logic on a row of bits, one for each set of a slice. The JIT compiles a kernel for each struct it is given.</summary>
internal interface IBitRows<TRow>
    where TRow : unmanaged
{
    static abstract TRow And(TRow left, TRow right);

    static abstract TRow Or(TRow left, TRow right);

    static abstract TRow Xor(TRow left, TRow right);

    static abstract TRow Select(TRow mask, TRow whereSet, TRow whereClear);

    static abstract bool IsZero(TRow row);
}

/// <summary>A machine word: no vector instructions.</summary>
internal readonly struct WordRows : IBitRows<ulong>
{
    public static ulong And(ulong left, ulong right) => left & right;

    public static ulong Or(ulong left, ulong right) => left | right;

    public static ulong Xor(ulong left, ulong right) => left ^ right;

    public static ulong Select(ulong mask, ulong whereSet, ulong whereClear) => (mask & whereSet) | (~mask & whereClear);

    public static bool IsZero(ulong row) => row == 0;
}

/// <summary>The runtime's own width: AVX2, SSE or Arm's Neon.</summary>
internal readonly struct PortableRows : IBitRows<Vector<ulong>>
{
    public static Vector<ulong> And(Vector<ulong> left, Vector<ulong> right) => left & right;

    public static Vector<ulong> Or(Vector<ulong> left, Vector<ulong> right) => left | right;

    public static Vector<ulong> Xor(Vector<ulong> left, Vector<ulong> right) => left ^ right;

    public static Vector<ulong> Select(Vector<ulong> mask, Vector<ulong> whereSet, Vector<ulong> whereClear) =>
        Vector.ConditionalSelect(mask, whereSet, whereClear);

    public static bool IsZero(Vector<ulong> row) => row == Vector<ulong>.Zero;
}

/// <summary>AVX-512.</summary>
internal readonly struct Rows512 : IBitRows<Vector512<ulong>>
{
    public static Vector512<ulong> And(Vector512<ulong> left, Vector512<ulong> right) => left & right;

    public static Vector512<ulong> Or(Vector512<ulong> left, Vector512<ulong> right) => left | right;

    public static Vector512<ulong> Xor(Vector512<ulong> left, Vector512<ulong> right) => left ^ right;

    public static Vector512<ulong> Select(Vector512<ulong> mask, Vector512<ulong> whereSet, Vector512<ulong> whereClear) =>
        Vector512.ConditionalSelect(mask, whereSet, whereClear);

    public static bool IsZero(Vector512<ulong> row) => row == Vector512<ulong>.Zero;
}

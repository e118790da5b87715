using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Coverage;

/// <summary>
/// Demand by binary digit, which turns a weighted sum into counts. An origin's list holds, for each bit that some weight has:
/// the bit, a number of blocks, and in those blocks the later stops whose weight has it, padded with the stop count.
/// </summary>
internal sealed class PairPlanes
{
    public const int Block = 8;

    public PairPlanes(CoverageInstance instance)
    {
        int stops = instance.StopCount;
        (All, Direct) = (new ushort[stops][], new ushort[stops][]);
        var scratch = new ushort[32 * (stops + Block + 2)];
        var sharesLine = new bool[stops];
        for (int origin = 0; origin < stops; origin++)
        {
            Array.Clear(sharesLine);
            foreach (int line in instance.LinesAt[origin])
            {
                foreach (int stop in instance.StopsOf[line])
                    sharesLine[stop] = true;
            }

            Direct[origin] = List(instance.Partners[origin], origin, sharesLine, scratch);
            Array.Fill(sharesLine, instance.LinesAt[origin].Length > 0);
            All[origin] = List(instance.Partners[origin], origin, sharesLine, scratch);
        }
    }

    public ushort[][] All { get; }

    /// <summary>Only the pairs that share a pool line, as no others can go without a transfer.</summary>
    public ushort[][] Direct { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ushort[] List(Partner[] partners, int origin, bool[] isWanted, ushort[] list)
    {
        uint bits = 0;
        foreach (Partner partner in partners)
            bits |= partner.Stop > origin && isWanted[partner.Stop] ? partner.Weight : 0;
        int length = 0;
        for (; bits != 0; bits &= bits - 1)
        {
            int bit = BitOperations.TrailingZeroCount(bits), start = length += 2;
            foreach (Partner partner in partners)
            {
                list[length] = (ushort)partner.Stop;
                length += partner.Stop > origin && isWanted[partner.Stop] ? (int)(partner.Weight >> bit) & 1 : 0;
            }

            while ((length - start) % Block != 0)
                list[length++] = (ushort)isWanted.Length;
            (list[start - 2], list[start - 1]) = ((ushort)bit, (ushort)((length - start) / Block));
        }

        return list[..length];
    }
}

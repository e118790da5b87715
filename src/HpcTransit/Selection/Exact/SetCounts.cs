using System.Numerics;

namespace HpcTransit.Selection.Exact;

/// <summary>
/// How many sets can be made of the lines from a position on, within a spare length: all of them, or only the dominant ones.
/// Exact where the lengths have a coarse common divisor; else an estimate, which only sizes tasks and foretells time.
/// </summary>
internal sealed class SetCounts
{
    private const int MostCells = 1 << 20;
    private const int MostSteps = 2048;

    // Far enough below infinity that counts can still be summed.
    private const double Countless = 1e290;

    private readonly long _step;
    private readonly double[][] _counts;

    public SetCounts(long[] fallingLengths, long spare, bool dominantOnly)
    {
        long divisor = 0, total = 0;
        foreach (long length in fallingLengths)
            (divisor, total) = ((long)BigInteger.GreatestCommonDivisor(divisor, length), total + length);
        spare = Math.Min(spare, total);
        int most = Math.Clamp(MostCells / (fallingLengths.Length + 1), 64, MostSteps);
        _step = divisor > 0 && spare / divisor <= most ? divisor : (spare / most) + 1;

        _counts = new double[fallingLengths.Length + 1][];
        _counts[^1] = new double[(spare / _step) + 1];
        Array.Fill(_counts[^1], 1);
        long rest = 0;
        for (int position = fallingLengths.Length - 1; position >= 0; position--)
        {
            long steps = (fallingLengths[position] + (_step / 2)) / _step;
            rest += steps;
            double[] later = _counts[position + 1], counts = _counts[position] = new double[later.Length];
            for (int room = 0; room < counts.Length; room++)
            {
                double withLine = room >= steps ? later[room - steps] : 0;
                counts[room] = dominantOnly && room >= rest ? 1 : Math.Min(later[room] + withLine, Countless);
            }
        }
    }

    public double From(int position, long spare) => _counts[position][Math.Min(spare / _step, _counts[position].Length - 1)];
}

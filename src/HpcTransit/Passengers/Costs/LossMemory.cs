using System.Runtime.CompilerServices;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;

namespace HpcTransit.Passengers.Costs;

/// <summary>
/// What each change lost when a chain last tried it. A plan has only so many small changes, and most lose far more than a
/// temperature for as long as their surroundings stand, so those are seldom tried again.
/// </summary>
internal sealed class LossMemory
{
    private const int SlotBits = 17;

    // A change that lost up to so many temperatures is always tried again. Past that, the chance falls with the square of the loss.
    private const double NearLoss = 10, LeastChance = 0.01;

    private readonly (uint Check, float Loss)[] _slots = new (uint, float)[1 << SlotBits];

    /// <summary>A change's key: its line, and the sections that it takes away and adds, whatever the rest of the line is.</summary>
    public static ulong KeyOf(int line, ReadOnlySpan<LineStop> before, ReadOnlySpan<LineStop> after) =>
        (PackedLines.Key(after) - PackedLines.Key(before)) * (0x9E3779B97F4A7C15 + (2 * (ulong)line));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ChanceOfTrying(ulong change, double temperature)
    {
        (uint check, float loss) = _slots[change >> (64 - SlotBits)];
        double nearness = NearLoss * temperature / loss;
        return check != (uint)change || loss <= 0 ? 1 : Math.Max(LeastChance, nearness * nearness);
    }

    /// <summary>A change that makes no difference counts as a great loss, or it would be taken back and forth.</summary>
    public void Note(ulong change, double loss) =>
        _slots[change >> (64 - SlotBits)] = ((uint)change, loss == 0 ? float.PositiveInfinity : (float)loss);
}

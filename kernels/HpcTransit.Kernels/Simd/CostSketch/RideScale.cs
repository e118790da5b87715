namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>The unit in which a cost sketch compares journeys, so that two rides and a penalty fit 16 bits.</summary>
internal readonly record struct RideScale(int TicksPerUnit, int Penalty)
{
    /// <summary>The units of a ride that no line offers.</summary>
    public const ushort NoRide = ushort.MaxValue;

    /// <summary>The units of a trip that is not served: more than any journey's, and less than those of one with no ride.</summary>
    public const ushort NoJourney = NoRide - 1;

    /// <summary>A longer ride counts as so many units.</summary>
    public int LongestRide => (NoJourney - 1 - Penalty) / 2;

    /// <summary>The finest scale that tells apart the rides of up to so many ticks.</summary>
    public static RideScale Of(long rideTicks, int penaltyTicks)
    {
        int ticksPerUnit = (int)(1 + (((2 * rideTicks) + penaltyTicks) / (NoJourney - 2)));
        return new RideScale(ticksPerUnit, penaltyTicks / ticksPerUnit);
    }

    /// <summary>Sections are rounded one by one, so that journeys over the same links still tie.</summary>
    public int UnitsOf(int sectionTicks) =>
        Math.Min(LongestRide, TicksPerUnit == 1 ? sectionTicks : (sectionTicks + (TicksPerUnit / 2)) / TicksPerUnit);
}

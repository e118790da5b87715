using HpcTransit.Design.Annealing;
using HpcTransit.Design.Objectives;

namespace HpcTransit.Passengers.Costs;

/// <summary>A plan's figures, or what a move does to them. Those of moves on different lines nearly add up.</summary>
/// <param name="Cost">The system cost.</param>
/// <param name="PastUnserved">The share of all trips by which the unserved are past their limit; below 0 within it.</param>
/// <param name="OtherViolation">How far it is past the other limits.</param>
internal readonly record struct CostPoint(double Cost, double PastUnserved, double OtherViolation)
{
    public static CostPoint operator +(CostPoint one, CostPoint other) =>
        new(one.Cost + other.Cost, one.PastUnserved + other.PastUnserved, one.OtherViolation + other.OtherViolation);

    public static CostPoint operator -(CostPoint one, CostPoint other) =>
        new(one.Cost - other.Cost, one.PastUnserved - other.PastUnserved, one.OtherViolation - other.OtherViolation);

    public static CostPoint Of(Fitness fitness, PackedCosts costs)
    {
        double past = costs.ShareOf((long)fitness.TieBreak - costs.MostUnserved);
        return new CostPoint(fitness.Value, past, fitness.Violation - Math.Max(0, past));
    }
}

/// <summary>
/// The temperature and the price of violation of a wide search, which are all its state. A step has so many losses that both are
/// steered after each one.
/// </summary>
/// <param name="firstCost">That of the start plan, as a scale.</param>
/// <param name="lineCount">The plan's lines.</param>
/// <param name="skipped">The share of a whole cooling that is left out at its hot end.</param>
internal sealed class WideCooling(double firstCost, int lineCount, double skipped)
{
    // As multiples of a plan's cost.
    private const double FirstTemperaturePerLine = 1e-3, LeastTemperature = 1e-12, FirstPrice = 6, LeastPrice = 1e-2, MostPrice = 1e6;
    private const double LeastCost = 1e-9;

    // One step changes the temperature by this power of what the acceptance rate is out by.
    private const double TemperatureGain = 0.2;

    // One step changes the price by this share for each band that the plan lies past its aim, which is just within the limit.
    private const double PriceGain = 0.05, AimInBands = -0.1;

    private static readonly AcceptanceRate WholeRate = new(0.05, 0.002);

    private double _cooled;
    private UnservedBand _band = UnservedBand.At(0);

    public double Temperature { get; set; } = Math.Max(firstCost, LeastCost) * FirstTemperaturePerLine / lineCount;

    public double ViolationPrice { get; set; } = Math.Max(firstCost, LeastCost) * FirstPrice;

    /// <summary>Sets the share of the search that has passed.</summary>
    public void AdvanceTo(double progress)
    {
        _cooled = skipped + ((1 - skipped) * progress);
        _band = UnservedBand.At(_cooled);
    }

    /// <summary>What a move with this effect loses, with violation at its price.</summary>
    public double Loss(CostPoint from, CostPoint effect) => effect.Cost + (ViolationPrice * (Strain(from + effect) - Strain(from)));

    /// <summary>Steers by the plan that a step started from, and by what its moves would lose.</summary>
    public void Observe(CostPoint plan, ReadOnlySpan<double> losses)
    {
        double scale = Math.Max(plan.Cost, LeastCost), taken = 0;
        foreach (double loss in losses)
            taken += loss > 0 ? Math.Exp(-loss / Temperature) : 0;

        // Both counts are raised by what is wanted, so that a step with no loss to take does not steer by noise.
        double wanted = WholeRate.At(_cooled) * Math.Max(1, losses.Length), error = 2 * wanted / (taken + wanted);
        Temperature = Math.Clamp(Temperature * Math.Pow(error, TemperatureGain), LeastTemperature * scale, scale);
        double bandsPast = plan.OtherViolation > 0 ? 1 : Math.Clamp((plan.PastUnserved / _band.Width) - AimInBands, -1, 1);
        ViolationPrice = Math.Clamp(ViolationPrice * (1 + (PriceGain * bandsPast)), LeastPrice * scale, MostPrice * scale);
    }

    private double Strain(CostPoint point) => Math.Max(0, point.OtherViolation) + _band.Strain(point.PastUnserved);
}

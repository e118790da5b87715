namespace HpcTransit.Design.Annealing;

/// <summary>The share of moves to be taken at a loss, which falls geometrically from the start of a cooling to its end.</summary>
internal readonly record struct AcceptanceRate(double Start, double End)
{
    /// <summary>Nearly a plain descent, for a stage that only has to reach a feasible plan.</summary>
    public static AcceptanceRate Low => new(0.005, 0.0005);

    public double At(double progress) => Start * Math.Pow(End / Start, progress);
}

/// <summary>Sets the temperature and the price of violation between the epochs of one cooling. Those two are all its state.</summary>
internal interface IThermostat
{
    double Temperature { get; set; }

    double ViolationPrice { get; set; }

    void Observe(EpochTally epoch, double progress);
}

/// <summary>
/// Steers the temperature so that a wanted share of moves is taken at a loss, and the price of violation so that the
/// chains are feasible for one to three times a share of it. Shares mean the same on any city and objective; temperatures do not.
/// </summary>
internal sealed class Thermostat(double typicalValue, int lineCount, double feasibleShare, AcceptanceRate acceptance) : IThermostat
{
    // As multiples of a typical plan's value.
    private const double FirstTemperaturePerLine = 1e-3, LeastTemperature = 1e-15, MostPrice = 1e6;

    // The most that one epoch changes each by.
    private const double FastestCooling = 0.5, FastestWarming = 3, PriceRise = 1.25, PriceFall = 0.9;

    // Keeps an epoch with few events from steering by noise.
    private const double Damping = 4;
    private const double LeastScale = 1e-9, FeasibleBand = 3;

    public double Temperature { get; set; } = Math.Max(typicalValue, LeastScale) * FirstTemperaturePerLine / lineCount;

    public double ViolationPrice { get; set; } = Math.Max(typicalValue, LeastScale);

    public void Observe(EpochTally epoch, double progress)
    {
        double wantedShare = acceptance.At(progress);
        double scale = Math.Max(typicalValue, LeastScale), ratio = ((wantedShare * epoch.Moves) + Damping) / (epoch.LossesTaken + Damping);
        double step = Math.Clamp(Math.Sqrt(ratio), FastestCooling, FastestWarming);
        Temperature = Math.Clamp(Temperature * step, LeastTemperature * typicalValue, scale);
        bool isSeldomFeasible = epoch.FeasibleMoves < feasibleShare * epoch.Moves;
        bool isHeldBack = epoch.FeasibleMoves > FeasibleBand * feasibleShare * epoch.Moves && epoch.FeasibleMoves < epoch.Moves;
        ViolationPrice = Math.Min(ViolationPrice * (isSeldomFeasible ? PriceRise : isHeldBack ? PriceFall : 1), MostPrice * scale);
    }
}

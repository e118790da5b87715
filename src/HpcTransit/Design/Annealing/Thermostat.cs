namespace HpcTransit.Design.Annealing;

/// <summary>The shares of moves to be taken at a loss, at the start and the end of a cooling.</summary>
internal readonly record struct Heat(double Start, double End)
{
    public double At(double progress) => Start * Math.Pow(End / Start, progress);
}

/// <summary>
/// Steers the temperature so that a wanted share of moves is taken at a loss, and the price of violation so that the
/// chains are feasible for one to three times a share of it. Shares mean the same on any city and objective; temperatures do not.
/// </summary>
internal sealed class Thermostat(double typicalValue, int lineCount, double feasibleShare)
{
    public double Temperature { get; set; } = Math.Max(typicalValue, 1e-9) * 1e-3 / lineCount;

    public double ViolationPrice { get; set; } = Math.Max(typicalValue, 1e-9);

    public void Observe(long moves, long lossesTaken, long feasibleMoves, double wantedShare)
    {
        // The constant keeps an epoch with few events from steering by noise.
        const double Damping = 4;
        double ratio = ((wantedShare * moves) + Damping) / (lossesTaken + Damping);
        Temperature = Math.Clamp(Temperature * Math.Clamp(Math.Sqrt(ratio), 0.5, 3), 1e-15 * typicalValue, Math.Max(typicalValue, 1e-9));
        double factor = feasibleMoves < feasibleShare * moves ? 1.25
            : feasibleMoves > 3 * feasibleShare * moves && feasibleMoves < moves ? 0.9
            : 1;
        ViolationPrice = Math.Min(ViolationPrice * factor, 1e6 * Math.Max(typicalValue, 1e-9));
    }
}

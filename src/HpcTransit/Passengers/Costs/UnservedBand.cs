namespace HpcTransit.Passengers.Costs;

/// <summary>
/// The band before the limit on unserved trips, through which their price sets in smoothly. A sharp one would turn down most moves
/// that change them.
/// </summary>
/// <param name="Width">As a share of all trips. At the limit, the price reaches its full rate.</param>
internal readonly record struct UnservedBand(double Width)
{
    private const double FirstWidth = 0.02, LastWidth = 0.002;

    /// <summary>It narrows as a search cools, from 0 to 1.</summary>
    public static UnservedBand At(double cooled) => new(FirstWidth * Math.Pow(LastWidth / FirstWidth, cooled));

    /// <summary>What counts as violation, for a share of trips past the limit; that is below 0 within it.</summary>
    public double Strain(double pastLimit)
    {
        double intoBand = Math.Max(0, pastLimit + Width);
        return intoBand * intoBand / (2 * Width);
    }
}

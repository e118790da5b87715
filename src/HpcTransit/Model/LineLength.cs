namespace HpcTransit.Model;

/// <summary>
/// Lengths of lines in a unit so fine that they add up exactly: it divides half a metre, for the mean of two directions, and
/// half of what a second covers at any speed given to three decimals.
/// </summary>
internal static class LineLength
{
    public const double UnitsPerKm = 7_200_000;
    private const long UnitsPerMetre = 7200;

    public static long FromKm(double km) => UnitsPerMetre * (long)Math.Round(km * Units.MetresPerKm, MidpointRounding.AwayFromZero);

    public static double ToKm(long length) => length / UnitsPerKm;

    public static long Of(PoolLine line, Network network, double speedKmh) =>
        line.LengthKm is { } km ? FromKm(km) : Of(line.Stops, network, speedKmh);

    /// <summary>The mean of the two directions, over the sections that follow a link.</summary>
    public static long Of(IReadOnlyList<int> stops, Network network, double speedKmh)
    {
        long length = 0, metresAnHour = (long)Math.Round(speedKmh * Units.MetresPerKm);
        for (int at = 1; at < stops.Count; at++)
        {
            if (network.FindHop(stops[at - 1], stops[at]) is not { } hop)
                continue;
            Hop given = network.AsGiven?.FindHop(stops[at - 1], stops[at]) ?? hop;
            length += Half(hop.Metres, given.Seconds) + Half(hop.ReturnMetres, given.ReturnSeconds);
        }

        return length;

        long Half(int? metres, int seconds) => metres * (UnitsPerMetre / 2) ?? seconds * metresAnHour;
    }

    /// <summary>Whether some of its length has to come from running time.</summary>
    public static bool IsFromTime(PoolLine line, Network network) =>
        line.LengthKm is null && Enumerable.Range(1, line.Stops.Count - 1)
        .Any(at => network.FindHop(line.Stops[at - 1], line.Stops[at]) is { Metres: null } or { ReturnMetres: null });
}

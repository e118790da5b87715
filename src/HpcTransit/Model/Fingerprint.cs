using System.Security.Cryptography;

namespace HpcTransit.Model;

/// <summary>
/// Short digests by which saved work is matched to its input. They cover the rounded values that the models see, and no
/// path or name. Stored files hold them, so what goes in must never change.
/// </summary>
internal static class Fingerprint
{
    /// <summary>A scenario with the plans that were read beside it.</summary>
    public static string Of(Scenario scenario, params Plan?[] plans) => Of([OfCity(scenario), .. plans.Select(Of)]);

    public static string Of(Plan? plan) => Of(plan?.Lines.Select(line => string.Join('-', line.Stops)) ?? []);

    public static string Of(IEnumerable<string> parts) => Of(output =>
    {
        foreach (string part in parts)
            output.Write(part);
    });

    private static string OfCity(Scenario scenario) => Of(output =>
    {
        foreach (Stop stop in scenario.Network.Stops)
            output.Write($"{stop.Id}\n{stop.IsTerminal} {stop.TransferCapacity}");
        foreach (Link link in scenario.Network.Links)
            output.Write($"{link.From} {link.To} {Units.Seconds(link.Minutes)} {link.IsDirected} {link.LengthKm:0.000}");
        for (int origin = 0; origin < scenario.Demand.Size; origin++)
        {
            output.Write(scenario.Demand.From(origin).Length);
            foreach (Flow flow in scenario.Demand.From(origin))
            {
                output.Write(flow.To);
                output.Write(flow.MilliTrips);
            }
        }
    });

    private static string Of(Action<BinaryWriter> write)
    {
        using var hash = SHA256.Create();
        using (var output = new BinaryWriter(new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))))
            write(output);
        return Convert.ToHexStringLower(hash.Hash!, 0, 16);
    }
}

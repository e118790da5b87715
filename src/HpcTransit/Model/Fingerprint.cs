using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using HpcTransit.Cluster;

namespace HpcTransit.Model;

/// <summary>
/// Short digests by which saved work is matched to its input. They cover the rounded values that the models see, and no
/// path. Stored files hold them, so what goes in must never change.
/// </summary>
internal static class Fingerprint
{
    /// <summary>A scenario with the plans that were read beside it.</summary>
    public static string Of(Scenario scenario, params Plan?[] plans) => Of([OfCity(scenario), .. plans.Select(Of)]);

    public static string Of(Plan? plan) => Of(plan?.Lines.Select(line => string.Join('-', line.Stops)) ?? []);

    /// <summary>All that bears on a design from door to door, in 32-bit floats, as machines differ in the last bits.</summary>
    public static string OfWhole(Scenario scenario, params Plan?[] plans) =>
        Of([OfCity(scenario), OfSurroundings(scenario), OfWhole(scenario.Today), .. plans.Select(OfWhole)]);

    /// <summary>A plan with its lines' names, routes, frequencies, patterns and courses.</summary>
    public static string OfWhole(Plan? plan) => Of(output => output.WriteList(plan?.Lines ?? [], line =>
    {
        output.WriteValues<int>([.. line.Stops]);
        output.Write(line.Name ?? "");
        output.Write($"{line.Route?.Id}\n{line.Route?.Type} {line.Route?.LeavesZones}");
        output.Write((float)(line.Frequency ?? -1));
        output.WriteList(line.Patterns, pattern =>
        {
            output.WriteValues<int>([.. pattern.Stops]);
            output.WriteValues<float>([.. pattern.Minutes.Append(pattern.Frequency).Select(number => (float)number)]);
            output.WriteValues<int>([.. pattern.NoBoarding]);
            output.WriteValues<int>([.. pattern.NoAlighting]);
            WritePlaces(output, pattern.Course);
        });
    }));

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

    private static string OfSurroundings(Scenario scenario) => Of(output =>
    {
        output.Write(scenario.Study is { IsCutToZones: true });
        WriteMap(output, scenario.Network);
        if (scenario.Streets is { } streets)
            WriteMap(output, streets);
        if (scenario.Walks is { } walks)
        {
            foreach (Walk[][] kind in (Walk[][][])[walks.Access, walks.Transfers, walks.Direct])
                output.WriteList(kind, row => output.WriteValues<Entry>([.. row.Select(walk => new Entry(walk.To, (float)walk.Minutes))]));
        }

        foreach (Stop stop in scenario.Network.Stops.Where(stop => stop.Station is not null))
            output.Write($"{stop.Id}\n{stop.Station}");

        // A large city has tens of millions of pairs, so they are hashed a row at a time.
        var row = new Entry[scenario.Trips.Size];
        for (int origin = 0; origin < row.Length; origin++)
            output.WriteValues(Round(scenario.Trips.From(origin), row));
    });

    private static void WriteMap(BinaryWriter output, Network network)
    {
        WritePlaces(output, [.. network.Stops.Select(stop => stop.Position ?? default)]);
        output.WriteList(network.Links, link =>
        {
            output.WriteValues([link.From, link.To, link.IsDirected ? 1 : 0]);
            output.WriteValues([(float)link.Minutes, (float)(link.LengthKm ?? -1)]);
            WritePlaces(output, link.Geometry);
            foreach ((string name, double figure) in link.Figures.OrderBy(figure => figure.Key, StringComparer.Ordinal))
            {
                output.Write(name);
                output.Write((float)figure);
            }
        });
    }

    private static void WritePlaces(BinaryWriter output, IReadOnlyList<Coordinate> places) =>
        output.WriteList(places, place => output.WriteValues([(float)place.X, (float)place.Y]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<Entry> Round(ReadOnlySpan<Flow> flows, Entry[] row)
    {
        for (int at = 0; at < flows.Length; at++)
            row[at] = new Entry(flows[at].To, (float)flows[at].Trips);
        return row.AsSpan(0, flows.Length);
    }

    private static string Of(Action<BinaryWriter> write)
    {
        using var hash = SHA256.Create();
        using (var output = new BinaryWriter(new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))))
            write(output);
        return Convert.ToHexStringLower(hash.Hash!, 0, 16);
    }

    private readonly record struct Entry(int To, float Amount);
}

using HpcTransit.Model;

namespace HpcTransit.Corridors;

/// <summary>The network that corridors run on, with a length on every link and all that is known of each node.</summary>
internal static class CorridorStreets
{
    private const string Trips = "trips";

    /// <summary>The network whose indices corridors hold.</summary>
    public static Network Of(Scenario scenario) => scenario.Streets ?? scenario.Network;

    public static Network Completed(Scenario scenario, double speedKmh, Action<string> warn)
    {
        Network streets = Of(scenario);
        Dictionary<string, double>[] figures = [.. streets.Stops.Select(node => new Dictionary<string, double>(node.Figures))];
        if (scenario.Zones is { } zones)
        {
            var shares = new Lazy<ZoneShares?>(() => ZoneShares.Of(zones, streets, warn));
            if (zones.Zones.Any(zone => zone.Population is not null))
                Fill("population", () => shares.Value?.Spread(zone => zone.Population));
            if (zones.Zones.Any(zone => zone.Jobs is not null))
                Fill("jobs", () => shares.Value?.Spread(zone => zone.Jobs));
        }

        foreach (string column in scenario.Network.Stops.SelectMany(stop => stop.Figures.Keys).Distinct())
            Fill(column, () => AtStreets(scenario, stop => scenario.Network.Stops[stop].Figures.GetValueOrDefault(column)));
        double[] tripEnds = TripEnds(scenario.Demand);
        Fill(Trips, () => AtStreets(scenario, stop => tripEnds[stop]));

        if (streets.Links.Count(link => link.LengthKm is null) is > 0 and var unmeasured)
            warn($"{unmeasured:N0} links have no length_km, so their length is their time at {speedKmh} km/h (--speed).");
        return new Network(
            streets.Stops.Select((node, index) => node with { Figures = figures[index] }),
            streets.MeasuredLinks(speedKmh),
            streets.Coordinates);

        // The first source that has a column stands: the nodes' own, then the zones, then the stops.
        void Fill(string column, Func<double[]?> source)
        {
            if (figures.Any(node => node.ContainsKey(column)) || source() is not { } values)
                return;
            foreach (int node in Enumerable.Range(0, values.Length).Where(node => values[node] != 0))
                figures[node][column] = values[node];
        }
    }

    /// <summary>The node that a user means by an id.</summary>
    public static int NodeOf(Scenario scenario, string id, string option)
    {
        Network streets = Of(scenario);
        int node = streets.IndexOf(id);
        string examples = string.Join(", ", streets.Stops.Take(3).Select(stop => $"'{stop.Id}'"));
        Require.That(node >= 0, $"{option}: there is no node '{id}' in the street network. Its ids begin {examples}.");
        return node;
    }

    private static double[] AtStreets(Scenario scenario, Func<int, double> figureOfStop)
    {
        Network streets = Of(scenario);
        var values = new double[streets.StopCount];
        foreach ((int index, Stop stop) in scenario.Network.Stops.Index())
        {
            if (streets.IndexOf(stop.Id) is >= 0 and var node)
                values[node] += figureOfStop(index);
        }

        return values;
    }

    private static double[] TripEnds(Demand demand)
    {
        var ends = new long[demand.Size];
        for (int origin = 0; origin < demand.Size; origin++)
        {
            foreach (Flow flow in demand.From(origin))
            {
                ends[origin] += flow.MilliTrips;
                ends[flow.To] += flow.MilliTrips;
            }
        }

        return Array.ConvertAll(ends, milliTrips => milliTrips / Units.MilliPerTrip);
    }
}

using HpcTransit.Model;
using HpcTransit.Pools;

namespace HpcTransit.LinePlanning.Problem;

/// <summary>Pairs each pool line with the fleets that can run it, and says which defaults fill the gaps.</summary>
internal static class ServiceCatalogue
{
    private const double DefaultSeats = 100;
    private const double MostCost = 1e12;
    private const double SecondsPerHour = 3600;

    public static IReadOnlyList<Fleet> FleetsOf(Scenario scenario, Action<string> warn)
    {
        foreach (Fleet fleet in scenario.Fleets)
        {
            Require.Between(fleet.Seats, 0.001, Limits.PairTrips, $"The seats of fleet '{fleet.Name}'");
            Require.Between(fleet.Utilisation, 0.001, 1, $"The utilisation of fleet '{fleet.Name}'");
            Require.AtLeast(fleet.Available, 0, $"The trains of fleet '{fleet.Name}'");
            Require.That(scenario.Fleets.Count(other => other.Name == fleet.Name) == 1, $"Fleet '{fleet.Name}' is listed twice.");
        }

        if (scenario.Fleets.Count > 0)
            return scenario.Fleets;
        warn($"The scenario has no fleet.csv, so every line is run by one default fleet: any number of trains with {DefaultSeats} seats.");
        return [new Fleet("default", DefaultSeats)];
    }

    public static TrainService[] Build(Scenario scenario, IReadOnlyList<Fleet> fleets, Action<string> warn)
    {
        IReadOnlyList<PoolLine> pool = scenario.Pool.Count > 0 ? scenario.Pool : Generate(scenario, warn);
        if (pool.Count(HasNoCost) is > 0 and var uncosted)
            warn($"{uncosted:N0} of the pool's {pool.Count:N0} entries have no cost, so they cost 1 for each hour that a train runs.");
        HashSet<(string, string?)> entries = [.. pool.Select(line => (line.Name, line.Fleet))];
        return [.. pool.SelectMany(line => FleetsFor(line).Select(fleet => Service(line, fleet, scenario.Network)))];

        IEnumerable<Fleet> FleetsFor(PoolLine line) =>
            scenario.Fleets.Count == 0 ? fleets
            : line.Fleet is null ? fleets.Where(fleet => !entries.Contains((line.Name, fleet.Name)))
            : [fleets.FirstOrDefault(fleet => fleet.Name == line.Fleet) ?? throw new InputException(
                $"Pool line '{line.Name}' is for fleet '{line.Fleet}', but the fleets are "
                + $"{string.Join(", ", fleets.Select(fleet => fleet.Name))}.")];
    }

    private static bool HasNoCost(PoolLine line) => line is { FixedCost: null, TripCost: null };

    private static TrainService Service(PoolLine line, Fleet fleet, Network network)
    {
        string name = $"pool line '{line.Name}'";
        Require.That(
            line.Stops.Count > 1 && line.Stops.All(stop => (uint)stop < network.StopCount), $"The {name} needs two or more known stops.");
        double seconds = line.Stops.Zip(line.Stops.Skip(1), (from, to) => StepSeconds(network, from, to)
            ?? throw new InputException($"The {name} takes {network.NameOf(from, to)}, which is no link that it can use.")).Sum();
        double hours = line.RunHours ?? (seconds / SecondsPerHour);
        Require.Between(hours, 0, 1e6, $"The run hours of {name}");
        Require.Between(line.FixedCost, 0, MostCost, $"The fixed cost of {name}");
        Require.Between(line.TripCost, 0, MostCost, $"The trip cost of {name}");
        double tripCost = HasNoCost(line) ? hours * (network.IsDirected ? 1 : 2) : line.TripCost ?? 0;
        return new TrainService(line.Name, line.Stops, fleet, hours, line.FixedCost ?? 0, tripCost);
    }

    private static double? StepSeconds(Network network, int from, int to) => network.IsDirected
        ? network.FindArc(from, to)?.Seconds
        : network.FindHop(from, to) is { } hop ? (hop.Seconds / 2.0) + (hop.ReturnSeconds / 2.0) : null;

    private static IReadOnlyList<PoolLine> Generate(Scenario scenario, Action<string> warn)
    {
        IReadOnlyList<PoolLine> pool = PoolGenerator.Generate(scenario);
        if (scenario.Network.IsDirected)
        {
            var ways = new OneWayRuns(scenario.Network);
            pool = [.. pool.SelectMany(line => new PoolLine[]
            {
                new(line.Name, ways.Along(line.Stops)!),
                new($"{line.Name} back", ways.Along([.. line.Stops.Reverse()])!),
            })];
        }

        warn($"The scenario has no pool.csv, so {pool.Count:N0} candidate lines were generated from its network.");
        return pool;
    }
}

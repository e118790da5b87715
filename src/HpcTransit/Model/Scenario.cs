namespace HpcTransit.Model;

/// <summary>A city: where lines can run, and who travels where.</summary>
public sealed record Scenario
{
    /// <summary>Joins a network and the trips between its stops.</summary>
    public Scenario(Network network, Demand demand)
    {
        Require.That(
            network.StopCount == demand.Size, $"The network has {network.StopCount} stops, but the demand has {demand.Size}.");
        Network = network;
        Demand = demand;
    }

    /// <summary>The stop graph.</summary>
    public Network Network { get; private init; }

    /// <summary>Trips by stop index.</summary>
    public Demand Demand { get; private init; }

    /// <summary>The road network that the stops were derived from, if they were.</summary>
    public Network? Streets { get; init; }

    /// <summary>Zone polygons and their trips, where the city has them.</summary>
    public ZoneSystem? Zones { get; init; }

    /// <summary>Candidate lines to choose from; empty where the city has none.</summary>
    public IReadOnlyList<PoolLine> Pool { get; init; } = [];

    /// <summary>The kinds of train; empty where the city names none.</summary>
    public IReadOnlyList<Fleet> Fleets { get; init; } = [];

    /// <summary>The same city with the stop graph's times multiplied by a factor and a dwell time added to each link.</summary>
    public Scenario WithTimes(double factor, double dwellMinutes) =>
        factor == 1 && dwellMinutes == 0 ? this : this with { Network = Network.WithTimes(factor, dwellMinutes) };

    /// <summary>The same city with all trips multiplied by a factor.</summary>
    public Scenario WithDemandScale(double factor) => factor == 1 ? this : this with
    {
        Demand = Demand.Scaled(factor),
        Zones = Zones is null ? null : Zones with { Demand = Zones.Demand.Scaled(factor) },
    };
}

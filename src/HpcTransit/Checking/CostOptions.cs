using System.Collections.Immutable;
using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>
/// The unit costs and limits of the system-cost model. The default costs are those of Shariat Mohaymany and
/// Shalforoush (2014), in rials.
/// </summary>
public sealed record CostOptions
{
    /// <summary>The capacity of a stop that has none, in thousandths of a trip.</summary>
    internal const long Unlimited = long.MaxValue;

    private const double MostCost = 1e15;

    /// <summary>Cost of a passenger-hour of waiting.</summary>
    public double WaitingCost { get; init; } = 2000;

    /// <summary>Cost of a passenger-hour aboard.</summary>
    public double RidingCost { get; init; } = 1000;

    /// <summary>The operator's cost of a bus-km.</summary>
    public double OperatingCost { get; init; } = 3840;

    /// <summary>The cost of a bus-km to everybody else.</summary>
    public double SocialCost { get; init; } = 3840;

    /// <summary>Fixed cost of a bus-hour.</summary>
    public double FixedCost { get; init; } = 2500;

    /// <summary>Maintenance cost of a bus-hour.</summary>
    public double MaintenanceCost { get; init; } = 2500;

    /// <summary>Cost of a trip that is not served.</summary>
    public double UnservedCost { get; init; }

    /// <summary>The most trips that a feasible plan leaves unserved, in percent.</summary>
    public double MaxUnservedPercent { get; init; } = 5;

    /// <summary>The most buses an hour that a line may need; null for no limit.</summary>
    public double? MaxFrequency { get; init; }

    /// <summary>The most buses that the plan may need; null for no limit.</summary>
    public int? MaxFleet { get; init; }

    /// <summary>Turns the running time of a link that has no length into km.</summary>
    public double SpeedKmh { get; init; } = 20;

    /// <summary>Passengers an hour who can change lines at any one stop; infinity for no limit, null for each stop's own.</summary>
    public double? TransferCapacity { get; init; }

    /// <summary>Capacities of single stops by id, which stand before all others; infinity for no limit.</summary>
    public IReadOnlyDictionary<string, double> CapacityAt { get; init; } = ImmutableDictionary<string, double>.Empty;

    /// <summary>Each stop's capacity in thousandths of a trip, or <see cref="Unlimited"/>.</summary>
    internal long[] Capacities(Network network) =>
    [
        .. network.Stops
            .Select(stop => CapacityAt.TryGetValue(stop.Id, out double own) ? own : TransferCapacity ?? stop.TransferCapacity)
            .Select(trips => trips < TransferCapacities.Boundless ? Units.MilliTrips(trips.Value) : Unlimited),
    ];

    internal long MostUnservedMilliTrips(Demand demand) => (long)((decimal)MaxUnservedPercent * demand.TotalMilliTrips / 100);

    internal void Validate(ServiceOptions service)
    {
        (double Cost, string Name)[] costs =
        [
            (WaitingCost, "waiting"), (RidingCost, "riding"), (OperatingCost, "operating"), (SocialCost, "social"),
            (FixedCost, "fixed"), (MaintenanceCost, "maintenance"), (UnservedCost, "unserved"),
        ];
        foreach ((double cost, string name) in costs)
        {
            Require.AtLeast(cost, 0, $"--{name}-cost");
            Require.Between(cost, 0, MostCost, $"--{name}-cost");
        }

        Require.Between(MaxUnservedPercent, 0, 100, "--max-unserved");
        Require.Positive(MaxFrequency, "--max-frequency");
        Require.Between(MaxFrequency, 0, 1e6, "--max-frequency");
        Require.That(
            !(MaxFrequency < service.MinFrequency),
            $"--min-frequency ({service.MinFrequency}) is above --max-frequency ({MaxFrequency}).");
        Require.AtLeast(MaxFleet, 1, "--max-fleet");
        Require.Positive(SpeedKmh, "--speed");
        Require.Between(SpeedKmh, 0, 10_000, "--speed");
        TransferCapacities.Validate(TransferCapacity, CapacityAt);
    }

    internal void ValidateStops(Network network)
    {
        foreach (string id in CapacityAt.Keys)
            Require.That(network.IndexOf(id) >= 0, $"--capacity-at names stop '{id}', which the network does not have.");
        TransferCapacities.ValidateOwn(network);
    }
}

using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>How a plan serves its trips. Times are in minutes, shares in percent of all trips.</summary>
public sealed record JourneyMetrics
{
    /// <summary>Mean time of the trips that have a path, penalties included; null if none has.</summary>
    public double? AverageTripTime { get; init; }

    /// <summary>The lines' one-way running times, summed.</summary>
    public double RouteTime { get; init; }

    /// <summary>Trips with no transfer.</summary>
    public double D0 { get; init; }

    /// <summary>Trips with one transfer.</summary>
    public double D1 { get; init; }

    /// <summary>Trips with two transfers.</summary>
    public double D2 { get; init; }

    /// <summary>Trips with more than two transfers, or no path.</summary>
    public double DUn { get; init; }

    /// <summary>Trips with no path.</summary>
    public double Unreachable { get; init; }

    /// <summary>The mean time if every trip rode its shortest path in the network; null if none has one.</summary>
    public double? LowerBound { get; init; }

    internal double Served => 100 - Unreachable;
}

/// <summary>A plan with the checker's verdict.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Metrics">How it serves the trips.</param>
/// <param name="Violations">Each rule that it breaks, as a sentence.</param>
public sealed record CheckedPlan(Plan Plan, JourneyMetrics Metrics, IReadOnlyList<string> Violations)
{
    /// <summary>Whether it keeps every rule.</summary>
    public bool IsFeasible => Violations.Count == 0;

    /// <summary>Each line's one-way running time, as the mean of its two directions.</summary>
    public IReadOnlyList<double> LineMinutes { get; init; } = [];

    /// <summary>Loads, frequencies and buses. Without a <see cref="Cost"/> they are indicative: those of the plan's own journeys.</summary>
    public PlanService Service { get; init; } = new([], []);

    /// <summary>The stops whose transfer capacity is used up, the largest saving first.</summary>
    public IReadOnlyList<FullStop> FullStops { get; init; } = [];

    /// <summary>The system cost; null unless the rules hold <see cref="PlanRules.Cost"/>.</summary>
    public SystemCost? Cost { get; init; }

    /// <summary>Its figures from door to door; null under another model. With them, the other figures here are empty.</summary>
    public DoorToDoorFigures? DoorToDoor { get; init; }

    /// <summary>Its gain against today in percent, with walking and waiting at weights of 1, once that has been scored.</summary>
    internal double? GainAtEqualWeights { get; init; }

    /// <summary>The trips that have a journey, with 0, 1, 2 and more transfers.</summary>
    internal long[] MilliTripsByTransfers { get; init; } = [];

    internal long ReachedMilliTrips => MilliTripsByTransfers.Sum();

    /// <summary>By origin: the unserved trips of a priced plan, else the trips of <see cref="JourneyMetrics.DUn"/>.</summary>
    internal long[] UnservedMilliTripsFrom { get; init; } = [];
}

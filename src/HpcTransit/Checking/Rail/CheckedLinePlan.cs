using HpcTransit.Model;

namespace HpcTransit.Checking.Rail;

/// <summary>A service that a line plan runs.</summary>
/// <param name="Service">The line and its fleet.</param>
/// <param name="Frequency">Trains a period.</param>
/// <param name="Cost">Its fixed cost and the cost of its trips.</param>
/// <param name="DirectPassengers">Passengers who make their whole trip on it.</param>
/// <param name="TrainsNeeded">How much of its fleet it takes.</param>
public sealed record ServiceUse(TrainService Service, int Frequency, double Cost, double DirectPassengers, double TrainsNeeded);

/// <summary>What a line plan runs over a link: one way on a directed network, else each way.</summary>
/// <param name="From">Index of the stop at one end.</param>
/// <param name="To">Index of the stop at the other.</param>
/// <param name="Load">Passengers whose quickest path takes it.</param>
public sealed record LinkUse(int From, int To, double Load)
{
    /// <summary>Trains a period.</summary>
    public long Trains { get; init; }

    /// <summary>Seats on those trains.</summary>
    public double Seats { get; init; }

    /// <summary>The fewest trains allowed; where null, the seats must hold the load.</summary>
    public double? MinTrains { get; init; }

    /// <summary>The most trains allowed; null for no limit.</summary>
    public double? MaxTrains { get; init; }
}

/// <summary>How much of a fleet a line plan takes.</summary>
/// <param name="Fleet">The fleet.</param>
/// <param name="TrainsNeeded">Its running hours over the hours that one train can give.</param>
public sealed record FleetUse(Fleet Fleet, double TrainsNeeded);

/// <summary>A line plan with the checker's figures and verdict.</summary>
public sealed record CheckedLinePlan
{
    /// <summary>The services that run, in the pool's order.</summary>
    public required IReadOnlyList<ServiceUse> Lines { get; init; }

    /// <summary>Every link of the network.</summary>
    public required IReadOnlyList<LinkUse> Links { get; init; }

    /// <summary>Every fleet.</summary>
    public required IReadOnlyList<FleetUse> Fleets { get; init; }

    /// <summary>Each rule that it breaks, as a sentence.</summary>
    public required IReadOnlyList<string> Violations { get; init; }

    /// <summary>Fixed and trip costs, summed.</summary>
    public double Cost { get; init; }

    /// <summary>Passengers with a seat on one line for their whole quickest path.</summary>
    public double DirectPassengers { get; init; }

    /// <summary>All passengers. On a two-way network, a pair counts with the greater of its directions.</summary>
    public double Passengers { get; init; }

    /// <summary>Whether it keeps every rule.</summary>
    public bool IsFeasible => Violations.Count == 0;
}

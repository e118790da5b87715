namespace HpcTransit.Checking;

/// <summary>The buses that a plan needs to carry its passengers. Passengers and frequencies are an hour's.</summary>
/// <param name="Lines">Each line's service, in the plan's order.</param>
/// <param name="Transfers">Passengers who change lines at each stop, by stop index.</param>
public sealed record PlanService(IReadOnlyList<LineService> Lines, IReadOnlyList<double> Transfers)
{
    /// <summary>The buses of all lines.</summary>
    public long Fleet => Lines.Sum(line => line.Buses);
}

/// <summary>One line's passengers and buses.</summary>
public sealed record LineService
{
    /// <summary>Buses an hour in each direction.</summary>
    public double Frequency { get; init; }

    /// <summary>Minutes between buses; null where none runs.</summary>
    public double? HeadwayMinutes => Frequency > 0 ? 60 / Frequency : null;

    /// <summary>Buses that it takes to run the frequency.</summary>
    public long Buses { get; init; }

    /// <summary>Passengers who get on, those who come from another line included.</summary>
    public double Boardings { get; init; }

    /// <summary>Passengers from each stop to the next.</summary>
    public IReadOnlyList<double> ForwardLoads { get; init; } = [];

    /// <summary>Passengers on the same sections, in the same order, riding the other way.</summary>
    public IReadOnlyList<double> BackwardLoads { get; init; } = [];

    /// <summary>The heaviest section's load, in either direction.</summary>
    public double PeakLoad => ForwardLoads.Concat(BackwardLoads).DefaultIfEmpty().Max();
}

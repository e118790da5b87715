namespace HpcTransit.Checking;

/// <summary>What an hour of a plan costs passengers, operator and city, and the trips that it carries for that.</summary>
public sealed record SystemCost
{
    /// <summary>All parts together. Dropping trips lowers it, so read it beside <see cref="UnservedPercent"/>.</summary>
    public double Total => Waiting + Riding + Distance + Vehicles + Unserved;

    /// <summary>The cost of half a headway for each boarding.</summary>
    public double Waiting { get; init; }

    /// <summary>The cost of the time aboard.</summary>
    public double Riding { get; init; }

    /// <summary>The operating and social cost of the bus-km.</summary>
    public double Distance { get; init; }

    /// <summary>The fixed and maintenance cost of the bus-hours.</summary>
    public double Vehicles { get; init; }

    /// <summary>The cost put on the trips that are not served.</summary>
    public double Unserved { get; init; }

    /// <summary>
    /// The mean minutes of the served trips, as the capacities make them travel: riding and the transfer penalty, but no waiting.
    /// Null if none is served.
    /// </summary>
    public double? ServedTripMinutes { get; init; }

    /// <summary>The trips on one line, in percent of all.</summary>
    public double DirectPercent { get; init; }

    /// <summary>Trips on one line.</summary>
    public double DirectTrips { get; init; }

    /// <summary>Trips that change lines once.</summary>
    public double TransferTrips { get; init; }

    /// <summary>Trips that would need two transfers or more, or for which no stop has room.</summary>
    public double UnservedTrips { get; init; }

    /// <summary>The unserved trips, in percent of all.</summary>
    public double UnservedPercent { get; init; }

    /// <summary>Whether the plan keeps the limit on unserved trips, but uses four fifths of it or more.</summary>
    public bool UnservedLimitBinds { get; init; }

    /// <summary>Each stop's transfer capacity by stop index; null where there is no limit.</summary>
    public IReadOnlyList<double?> Capacities { get; init; } = [];

    /// <summary>The twenty pairs with the most unserved trips, the largest first.</summary>
    public IReadOnlyList<UnservedPair> LargestUnserved { get; init; } = [];
}

/// <summary>Trips between two stops that a plan does not carry.</summary>
/// <param name="From">Index of the origin.</param>
/// <param name="To">Index of the destination.</param>
/// <param name="Trips">How many are left behind.</param>
public sealed record UnservedPair(int From, int To, double Trips);

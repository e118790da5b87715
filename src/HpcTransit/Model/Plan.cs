namespace HpcTransit.Model;

/// <summary>
/// A path of stops that runs both ways, unless it has <see cref="Patterns"/>. It may break a plan's rules: the checker
/// says which.
/// </summary>
/// <param name="stops">Indices into <see cref="Network.Stops"/>, from one end to the other.</param>
public sealed class Line(IEnumerable<int> stops)
{
    /// <summary>Indices into <see cref="Network.Stops"/>, from one end to the other.</summary>
    public IReadOnlyList<int> Stops { get; } = [.. stops];

    /// <summary>The name it had in the file it came from.</summary>
    public string? Name { get; init; }

    /// <summary>Departures an hour in each direction, where they are given. Only the door-to-door model heeds them.</summary>
    public double? Frequency { get; init; }

    /// <summary>How it runs from door to door, where that is not both ways over its stops. Its stops are then the first's.</summary>
    public IReadOnlyList<Pattern> Patterns { get; init; } = [];

    /// <summary>The route of a feed that it is, if any.</summary>
    public FeedRoute? Route { get; init; }

    /// <summary>Whether it was traced from a feed. It then runs as the agency runs it, and may call at a stop twice.</summary>
    internal bool IsFromFeed { get; init; }

    /// <summary>Whether it is a feed's and calls at a stop twice, which a saved plan must say for that to be no fault.</summary>
    internal bool LoopsInFeed => IsFromFeed && Stops.Distinct().Count() < Stops.Count;

    /// <summary>The same line with its patterns' times multiplied by a factor, and a dwell time added for each section.</summary>
    internal Line WithTimes(double factor, double dwellMinutes) => new(Stops)
    {
        Name = Name,
        Frequency = Frequency,
        Route = Route,
        IsFromFeed = IsFromFeed,
        Patterns = [.. Patterns.Select(pattern =>
            pattern with { Minutes = [.. pattern.Minutes.Select((minutes, at) => (minutes * factor) + (at * dwellMinutes))] })],
    };

    /// <summary>Whether both have the same stops in the same or the opposite order.</summary>
    internal bool SameRouteAs(Line other) =>
        Stops.Count == other.Stops.Count && (Stops.SequenceEqual(other.Stops) || Stops.Reverse().SequenceEqual(other.Stops));
}

/// <summary>A route of an agency's feed.</summary>
/// <param name="Id">Its <c>route_id</c>, with a prefix if that clashes between feeds.</param>
/// <param name="Type">Its <c>route_type</c>.</param>
public sealed record FeedRoute(string Id, int Type)
{
    /// <summary>Whether it has a stop far from every zone, so that some of its riders are unknown.</summary>
    public bool LeavesZones { get; init; }

    /// <summary>Buses and trolleybuses, by the basic and the extended route types; the latter have coaches too.</summary>
    internal bool IsBus => Type is 3 or 11 or (>= 200 and < 300) or (>= 700 and < 900);
}

/// <summary>A list of lines.</summary>
/// <param name="lines">The lines, in order.</param>
/// <param name="title">What to call the plan.</param>
public sealed class Plan(IEnumerable<Line> lines, string title = "")
{
    /// <summary>The lines, in order.</summary>
    public IReadOnlyList<Line> Lines { get; } = [.. lines];

    /// <summary>What to call the plan.</summary>
    public string Title { get; } = title;
}

namespace HpcTransit.Model;

/// <summary>A path of stops that runs both ways. It may break a plan's rules: the checker says which.</summary>
/// <param name="stops">Indices into <see cref="Network.Stops"/>, from one end to the other.</param>
public sealed class Line(IEnumerable<int> stops)
{
    /// <summary>Indices into <see cref="Network.Stops"/>, from one end to the other.</summary>
    public IReadOnlyList<int> Stops { get; } = [.. stops];

    /// <summary>The name it had in the file it came from.</summary>
    public string? Name { get; init; }

    /// <summary>Whether both have the same stops in the same or the opposite order.</summary>
    internal bool SameRouteAs(Line other) =>
        Stops.Count == other.Stops.Count && (Stops.SequenceEqual(other.Stops) || Stops.Reverse().SequenceEqual(other.Stops));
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

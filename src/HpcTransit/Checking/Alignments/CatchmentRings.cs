namespace HpcTransit.Checking;

/// <summary>How the walk to a station is measured. Track is always measured in straight lines.</summary>
public enum WalkMetric
{
    /// <summary>In a straight line: rings are circles.</summary>
    Euclidean,

    /// <summary>East-west plus north-south: rings are diamonds.</summary>
    Manhattan,
}

/// <summary>The rings around a station, and how much of what lies in each the station covers.</summary>
public sealed record CatchmentRings
{
    private const int MostRings = 32;
    private const double LongestWalkMetres = 50_000;

    /// <summary>The outer radius of each ring, rising.</summary>
    public IReadOnlyList<double> Metres { get; init; } = [300, 400, 500, 750];

    /// <summary>Each ring's weight. Null falls evenly from 1, which for four rings is 1, 0.75, 0.5 and 0.25.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>How the walk is measured.</summary>
    public WalkMetric Metric { get; init; }

    internal double ReachMetres => Metres[^1];

    /// <summary>The same rings with the weights of Laporte and others (2005), a ÷ radius², scaled so that the first is 1.</summary>
    public CatchmentRings WithLaporteWeights() => this with { Weights = [.. Metres.Select(radius => Math.Pow(Metres[0] / radius, 2))] };

    /// <summary>A ring's weight, which is 0 past the last.</summary>
    internal double WeightOf(int ring) => ring >= Metres.Count ? 0 : Weights?[ring] ?? 1 - ((double)ring / Metres.Count);

    internal void Validate()
    {
        Require.Between(Metres.Count, 1, MostRings, "The number of --rings");
        foreach (double radius in Metres)
            Require.Between(radius, 10, LongestWalkMetres, "Each of --rings, in metres,");
        Require.That(
            Metres.Zip(Metres.Skip(1)).All(pair => pair.First < pair.Second), "--rings must rise from the innermost outwards.");
        if (Weights is null)
            return;
        Require.That(Weights.Count == Metres.Count, $"There are {Metres.Count} --rings, but {Weights.Count} --ring-weights.");
        foreach (double weight in Weights)
            Require.Between(weight, 0, 1, "Each of --ring-weights");
        Require.That(Weights.Any(weight => weight > 0), "At least one of --ring-weights must be above 0.");
    }
}

using HpcTransit.Model;

namespace HpcTransit.Corridors;

/// <summary>The ids of the two nodes that a corridor joins, in the direction of travel.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
public sealed record EndPair(string From, string To);

/// <summary>Which corridors to find, and how to judge them.</summary>
/// <param name="Ends">The corridors of each pair are found and ranked apart from the others'.</param>
public sealed record CorridorOptions(IReadOnlyList<EndPair> Ends)
{
    private const int MostAlternatives = 10_000;

    /// <summary>Alternatives to find for each pair.</summary>
    public int Count { get; init; } = 10;

    /// <summary>The least difference in length between two alternatives.</summary>
    public double MinLengthGapKm { get; init; }

    /// <summary>The most that two alternatives may have in common, as a share of the shorter one's length.</summary>
    public double MaxOverlap { get; init; } = 1;

    /// <summary>
    /// Routes to rank beside the alternatives, and to improve. Each joins a pair, and holds indices into the scenario's
    /// streets, or its network where it has none. Gaps are closed by shortest paths.
    /// </summary>
    public IReadOnlyList<Line> Routes { get; init; } = [];

    /// <summary>Columns of links or nodes to judge by. Null takes those of the paper's six that the scenario has.</summary>
    public IReadOnlyList<string>? Criteria { get; init; }

    /// <summary>Columns where less is better, as it always is for length and cost. Each becomes a criterion.</summary>
    public IReadOnlyList<string> Minimize { get; init; } = [];

    /// <summary>Whether car and transit volumes are multiplied by each link's km.</summary>
    public bool VolumeKm { get; init; }

    /// <summary>Null takes equal weights, then each criterion doubled in turn. The first system also weighs the score.</summary>
    public IReadOnlyList<WeightSystem>? WeightSystems { get; init; }

    /// <summary>Asks for the best network of at most this length, with at most one corridor for each pair.</summary>
    public double? BudgetKm { get; init; }

    /// <summary>Gives a length to links that have only a time.</summary>
    public double SpeedKmh { get; init; } = 20;

    /// <summary>Seconds after which the best so far is returned.</summary>
    public double TimeLimitSeconds { get; init; } = 60;

    internal void Validate()
    {
        Require.That(Ends.Count > 0, "A corridor needs --from and --to.");
        Require.Between(Count, 1, MostAlternatives, "--count");
        Require.Between(MinLengthGapKm, 0, Limits.LinkKm, "--min-length-gap");
        Require.Between(MaxOverlap, 0, 1, "--max-overlap");
        Require.Positive(BudgetKm, "--budget");
        Require.Positive(SpeedKmh, "--speed");
        Require.Positive(TimeLimitSeconds, "--time-limit");
    }
}

namespace HpcTransit.Checking;

/// <summary>A figure of a checked plan.</summary>
/// <param name="Name">Its name in <c>result.json</c> and in tables, which is a contract with users' scripts.</param>
/// <param name="Of">Reads it; null where the plan has none.</param>
internal sealed record Metric(string Name, Func<CheckedPlan, double?> Of)
{
    /// <summary>Its column's heading in a table for people, which shows only the metrics that have one.</summary>
    public string? Heading { get; init; }

    public string Format { get; init; } = "0.00";

    /// <summary>Where a search minimises it: the difference between two runs, in percent, that is too small to warn of.</summary>
    public double TolerancePercent { get; init; } = 1;

    /// <summary>Whether its column stands before the others.</summary>
    public bool IsLeading { get; init; }
}

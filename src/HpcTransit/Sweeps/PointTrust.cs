using HpcTransit.Solving;

namespace HpcTransit.Sweeps;

/// <summary>
/// The signs that a point shows the luck of its search. Only the first round's runs are independent, so the spread is theirs. An
/// annealer gains to the end of every cooling, however long, so what counts as still gaining is a gain on the whole first round.
/// </summary>
internal sealed class PointTrust(PointResult point)
{
    private readonly double?[] _firstValues =
        [.. point.Runs.Where(run => run is { Key.Round: 1, IsFinished: true }).Select(run => run.Value)];

    public int Seeds => _firstValues.Length;

    public int FeasibleSeeds => _firstValues.Count(value => value is not null);

    public double? BestSeed => _firstValues.Min();

    public double? WorstSeed => _firstValues.Max();

    /// <summary>How far the worst seed is above the best; null unless two found a plan.</summary>
    public double? SpreadPercent => FeasibleSeeds > 1 ? PercentBetween(WorstSeed, BestSeed, BestSeed) : null;

    /// <summary>How far the answer is below the best seed.</summary>
    public double? LateGainPercent =>
        PercentBetween(BestSeed, point.Runs.Select(run => run.Value).Append(point.Value).Min(), BestSeed);

    public bool RanOutOfTime => point.Runs.Any(run => run.Outcome.StoppedBy is StopReason.TimeLimit or StopReason.Evaluations);

    public bool WasStillGaining =>
        point.IsFeasible && RanOutOfTime && (LateGainPercent > TolerancePercent || (Seeds > 0 && FeasibleSeeds == 0));

    public bool SeedsDisagree => SpreadPercent > TolerancePercent || (FeasibleSeeds > 0 && FeasibleSeeds < Seeds);

    private double? TolerancePercent => point.Goal?.Value.TolerancePercent;

    private static double? PercentBetween(double? higher, double? lower, double? whole) =>
        whole > 0 ? 100 * (higher - lower) / whole : null;
}

using HpcTransit.Checking.Rail;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.LinePlanning;

/// <summary>What <see cref="LinePlanner"/> found.</summary>
/// <param name="Outcome">How it ended. Its evaluations are branch-and-bound nodes.</param>
/// <param name="Plans">The plan, or a trade-off curve by rising cost; none if infeasible.</param>
public sealed record LinePlanResult(SolveOutcome Outcome, IReadOnlyList<CheckedLinePlan> Plans)
{
    /// <summary>The first plan's value: the goal objective, or else its cost.</summary>
    public double? Objective { get; init; }

    /// <summary>No plan has a lower value than this.</summary>
    public double? Bound { get; init; }

    /// <summary>How far the value may be above the best, in percent of the value.</summary>
    public double? Gap => Objective == 0 ? 0 : 100 * (Objective - Bound) / Objective;

    /// <summary>Every line and fleet that could be chosen.</summary>
    public IReadOnlyList<TrainService> Pool { get; init; } = [];
}

using HpcTransit.Checking;
using HpcTransit.Solving;

namespace HpcTransit.Design;

/// <summary>A design's answer.</summary>
/// <param name="Outcome">How the solve ended.</param>
/// <param name="Plans">
/// Checked plans, best first: one, one for each number of lines, or a front by rising trip time. If none is feasible, the
/// nearest found, if any.
/// </param>
/// <param name="Options">The options in force, with every default filled in.</param>
public sealed record DesignResult(SolveOutcome Outcome, IReadOnlyList<CheckedPlan> Plans, DesignOptions Options)
{
    /// <summary>The start plan as it was given, beside the best plan.</summary>
    public PlanComparison? AgainstStart { get; init; }

    /// <summary>From door to door: the best plan's gain on today in percent, where walking and waiting count as riding does.</summary>
    public double? GainAtEqualWeights { get; init; }

    /// <summary>How the best value fell, as the search saw it.</summary>
    public IReadOnlyList<SolveProgress> Convergence { get; init; } = [];
}

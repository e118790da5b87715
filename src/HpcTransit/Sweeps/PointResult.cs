using HpcTransit.Checking;
using HpcTransit.Design;

namespace HpcTransit.Sweeps;

/// <summary>A point's answer.</summary>
/// <param name="Plan">Its best plan, feasible or not; null if there is none.</param>
/// <param name="Runs">Its own runs.</param>
internal sealed record PointResult(CheckedPlan? Plan, IReadOnlyList<SweepRun> Runs)
{
    public bool IsFeasible => Plan is { IsFeasible: true };

    /// <summary>Its objective; null where no search could be made.</summary>
    public DesignGoal? Goal { get; init; }

    public double? Value => IsFeasible ? Goal!.Value.Of(Plan!) : null;

    /// <summary>The figure by which points are kept in order.</summary>
    public double? Shown => IsFeasible ? Goal!.Shown.Of(Plan!) : null;

    /// <summary>Whether it is proven that no plan can keep its rules, so that more time would not help.</summary>
    public bool IsImpossible { get; init; }

    /// <summary>The points with tighter limits and a better value, the best first. Their plans do not keep that value here.</summary>
    public IReadOnlyList<Inversion> Inversions { get; init; } = [];

    /// <summary>Why there is no feasible plan.</summary>
    public string? Reason => IsFeasible ? null
        : Runs.Select(run => run.Outcome.Reason).LastOrDefault(reason => reason is not null) ?? "No run of this point has finished.";
}

/// <summary>A point that does better than one with looser limits.</summary>
/// <param name="Point">The tighter point.</param>
/// <param name="ValueHere">Its plan's value at the looser point; null if it breaks a rule there.</param>
internal sealed record Inversion(int Point, double? ValueHere);

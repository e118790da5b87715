using HpcTransit.Checking;

namespace HpcTransit.Design;

/// <summary>Orders checked plans by an objective.</summary>
internal static class PlanRank
{
    /// <summary>Less is better: feasible plans by their value, then the others by the trips that they leave, then no plan.</summary>
    public static (bool IsInfeasible, double Value, double TieBreak) Of(CheckedPlan? plan, DesignObjective objective) => plan switch
    {
        null => (true, double.MaxValue, 0),
        { IsFeasible: false } => (true, plan.Cost?.UnservedPercent ?? plan.Metrics.Unreachable, 0),
        { Cost: { } cost } => (false, cost.Total, cost.UnservedPercent),
        { Metrics: var metrics } => objective == DesignObjective.Operator
            ? (false, metrics.RouteTime, metrics.AverageTripTime ?? 0)
            : (false, metrics.AverageTripTime ?? 0, metrics.RouteTime),
    };
}

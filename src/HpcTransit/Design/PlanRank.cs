using HpcTransit.Checking;
using HpcTransit.Model;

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

    /// <summary>
    /// Of feasible plans, the best for each number of lines, best first, or else their front; titled as a design's.
    /// </summary>
    public static IEnumerable<CheckedPlan> Best(IEnumerable<CheckedPlan> plans, DesignOptions options)
    {
        bool isSingle = options is { MaxLineCount: null, Objective: not DesignObjective.Pareto };
        return Best(plans, plan => Of(plan, options.Objective), plan => plan.Plan, options)
            .Select((plan, index) => plan with { Plan = new Plan(plan.Plan.Lines, isSingle ? "Design" : $"Design {index + 1}") });
    }

    /// <summary>The same for anything that has a rank and a plan. Of equals, the earlier stays.</summary>
    public static List<T> Best<T>(IEnumerable<T> items, Func<T, (bool, double, double TieBreak)> rank, Func<T, Plan> plan,
        DesignOptions options)
    {
        if (options.Objective != DesignObjective.Pareto)
            return [.. items.OrderBy(rank).DistinctBy(item => plan(item).Lines.Count)];
        List<T> front = [];
        foreach (T item in items.OrderBy(rank).Where(item => front.Count == 0 || rank(item).TieBreak < rank(front[^1]).TieBreak))
            front.Add(item);
        return front;
    }
}

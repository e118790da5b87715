using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Design;

/// <summary>Less is better: feasible plans by their value, then the others by the trips that they leave, then no plan.</summary>
internal readonly record struct PlanRank(bool IsInfeasible, double Value, double TieBreak = 0) : IComparable<PlanRank>
{
    public int CompareTo(PlanRank other) => (IsInfeasible, Value, TieBreak).CompareTo((other.IsInfeasible, other.Value, other.TieBreak));
}

/// <summary>How an objective orders checked plans.</summary>
/// <param name="Objective">Which it is.</param>
/// <param name="Headline">What progress calls the value, such as "trip time".</param>
/// <param name="Value">What it minimises.</param>
/// <param name="TieBreak">Decides between equal values.</param>
/// <param name="Shortfall">Orders plans that break the rules.</param>
internal sealed record DesignGoal(DesignObjective Objective, string Headline, Metric Value, Metric TieBreak, Metric Shortfall)
{
    /// <summary>What a sweep's curve shows, and so must not rise as a limit loosens.</summary>
    public Metric Shown { get; init; } = Value;

    /// <summary>Whether the answer is the front of the value against the tie-break, and not one plan.</summary>
    public bool IsTradeOff { get; init; }

    public PlanRank Rank(CheckedPlan? plan) =>
        plan is null ? new(true, double.MaxValue)
        : plan.IsFeasible ? new(false, Value.Of(plan) ?? 0, TieBreak.Of(plan) ?? 0)
        : new(true, Shortfall.Of(plan) ?? 0);

    /// <summary>The best for each number of lines, best first, or else the front. Of equals, the earlier stays.</summary>
    public List<T> Best<T>(IEnumerable<T> items, Func<T, PlanRank> rank, Func<T, Plan> plan)
    {
        if (!IsTradeOff)
            return [.. items.OrderBy(rank).DistinctBy(item => plan(item).Lines.Count)];
        List<T> front = [];
        foreach (T item in items.OrderBy(rank).Where(item => front.Count == 0 || rank(item).TieBreak < rank(front[^1]).TieBreak))
            front.Add(item);
        return front;
    }
}

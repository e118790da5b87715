using HpcTransit.LinePlanning.Problem;

namespace HpcTransit.LinePlanning.Search;

/// <summary>The goal programme in three stages: a cheap plan to fall back on, the goal objective, and the cheapest of its optima.</summary>
internal static class GoalSearch
{
    private const double StartShare = 0.2;
    private const double StartGap = 0.2;
    private const double TrimmingShare = 0.15;

    public static Answer Run(Stages stages, Aim goal)
    {
        // Without passengers the programme is small, so this finds a plan, or that there is none, long before the full one would.
        stages.Note = "finding a first plan";
        Answer start = stages.Minimise(Aim.Cost, StartShare * stages.SecondsLeft, gap: StartGap);
        if (start is { Best: null, IsProven: true })
            return start;

        // Where some cost is free of charge, even an unproven plan may hold waste, so time is kept for trimming it.
        stages.Note = null;
        bool allowsWaste = goal.CostWeight == 0 || goal.CostGoal > start.Bound;
        Answer best = stages.Minimise(goal, (allowsWaste ? 1 - TrimmingShare : 1) * stages.SecondsLeft, start.Best);
        if (stages.SecondsLeft <= 0)
            return best with { IsProven = false };

        stages.Note = "seeking the cheapest plan that is as good";
        return stages.Refine(best, goal, Aim.Cost, stages.SecondsLeft);
    }
}

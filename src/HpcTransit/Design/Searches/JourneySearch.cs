using HpcTransit.Design.Annealing;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Searches;

/// <summary>The stages by which the annealer reaches each objective of the journeys model.</summary>
internal sealed class JourneySearch(DesignProblem problem, JourneyWorkers workers, Annealer annealer, SearchBudget budget)
{
    /// <summary>Short coolings come first, so that a run that is stopped early has a good plan.</summary>
    private static readonly double[] CoolingShares = [0.004, 0.03, 1];

    private static readonly Heat RouteTimeHeat = new(Tune.Get("R0", 0.02), Tune.Get("R1", 0.0002));

    /// <summary>The best plan, or the front by rising trip time. If none is feasible, the nearest.</summary>
    public IReadOnlyList<LineStop[][]> Run(DesignObjective objective, LineStop[][] start, int mostPlans)
    {
        LineStop[][] plan = annealer.Run(new Stage(new ConnectionObjective(), 1) { IsGoal = IsConnected, Heat = new(0.005, 0.0005) }, start);
        if (Outline(plan).Parts > 1)
            return [plan];
        if (objective == DesignObjective.Operator)
            return [LeastRouteTime(plan, 1, isHeadline: true)];
        if (Outline(plan).RoundTripTicks > problem.MaxRouteTicks)
            plan = WithinRouteTime(plan);
        if (Outline(plan).RoundTripTicks > problem.MaxRouteTicks)
            return [plan];
        return objective == DesignObjective.Passenger ? [LeastTripTime(plan, 1)] : Front(plan, mostPlans);
    }

    private static bool IsConnected(ScoredPlan plan) => plan.Outline.Parts == 1;

    private PlanOutline Outline(LineStop[][] plan) => PackedLines.Outline(plan, problem.City.StopCount);

    /// <summary>The share of the whole budget that is spent once this part of what is left before <paramref name="until"/> is.</summary>
    private double After(double part, double until) => budget.Spent + (part * (until - budget.Spent));

    private LineStop[][] Cool(Stage stage, LineStop[][] plan) =>
        CoolingShares.Aggregate(plan, (from, share) => annealer.Run(stage with { Until = share < 1 ? After(share, stage.Until) : stage.Until }, from));

    private LineStop[][] LeastTripTime(LineStop[][] plan, double until, JourneyObjective? objective = null)
    {
        objective ??= new JourneyObjective(problem, workers);
        return Cool(new Stage(objective, until) { EnoughMoves = Tune.Get("ENOUGH", 20) * Math.Pow((double)problem.FreeLineCount * problem.MaxStops, 2) }, plan);
    }

    private LineStop[][] LeastRouteTime(LineStop[][] plan, double until, bool isHeadline)
    {
        var shortening = new Stage(new RouteTimeObjective(problem.City, isHeadline), After(0.9, until))
        {
            Heat = RouteTimeHeat,
            EnoughMoves = Tune.Get("RENOUGH", 200) * Math.Pow((double)problem.FreeLineCount * problem.MinStops, 2),
        };
        plan = Cool(shortening, plan);
        double weight = JourneyObjective.RouteTimeFirst(problem);
        return annealer.Run(new Stage(new JourneyObjective(problem, workers, weight) { HeadlinesRouteTime = isHeadline }, until) { Heat = new(0.002, 0.0001) }, plan);
    }

    private LineStop[][] WithinRouteTime(LineStop[][] plan)
    {
        foreach (double part in (ReadOnlySpan<double>)[0.01, 0.1, 1])
        {
            plan = annealer.Run(
                new Stage(new RouteTimeObjective(problem.City, isHeadline: false), After(part, 1))
                {
                    Heat = RouteTimeHeat,
                    IsGoal = found => found.Outline.RoundTripTicks <= problem.MaxRouteTicks,
                },
                plan);
        }

        return plan;
    }

    // Both ends first; then from the passengers' end to the operator's, with route time weighing ever more.
    private LineStop[][][] Front(LineStop[][] plan, int mostPlans)
    {
        int steps = (int)Tune.Get("STEPS", 24);
        var front = new ParetoFront(mostPlans);
        var tripTime = new JourneyObjective(problem, workers);
        LineStop[][] quickest = Collect(tripTime, () => LeastTripTime(plan, After(0.2, 1), tripTime));
        LineStop[][] shortest = Collect(tripTime, () => plan = LeastRouteTime(plan, After(0.15, 1), isHeadline: false), onTheWay: false);
        double slope = annealer.Journal?.Recall(front.Slope(problem.City)) ?? front.Slope(problem.City);
        plan = quickest;
        for (int step = 0; step < steps && slope > 0 && !annealer.IsOver; step++)
        {
            var weighted = new JourneyObjective(problem, workers, slope * Math.Pow(10, Tune.Get("LO", -1.7) + (Tune.Get("SPAN", 3.2) * step / (steps - 1))));
            LineStop[][] from = step == steps - 1 ? shortest : plan;
            plan = Collect(weighted, () => annealer.Run(new Stage(weighted, After(1.0 / (steps - step), 1)) { Heat = new(Tune.Get("P0", 0.02), Tune.Get("P1", 0.001)) }, from));
        }

        return front.Count > 0 ? front.Plans() : [quickest];

        LineStop[][] Collect(JourneyObjective objective, Func<LineStop[][]> search, bool onTheWay = true)
        {
            ParetoFront[] parts = [.. annealer.Chains.Select(_ => front.CopyFor(objective))];
            foreach ((Chain chain, ParetoFront part) in annealer.Chains.Zip(parts))
                chain.Collector = onTheWay ? part : null;
            annealer.Journal?.Fronts = [front, .. parts];
            LineStop[][] found = search();
            foreach (ParetoFront part in parts)
                front.Merge(part);
            if (annealer.TryScore(objective, found) is { } scored)
                front.Add(objective, scored);
            return found;
        }
    }
}

using HpcTransit.Design.Annealing;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Searches;

/// <summary>The stages by which the annealer reaches each objective of the journeys model.</summary>
internal sealed class JourneySearch(DesignProblem problem, JourneyWorkers workers, Annealer annealer, SearchBudget budget)
{
    // What is enough for one cooling grows with the square of the plan's size.
    private const double TripTimeMovesPerPair = 20, RouteTimeMovesPerPair = 200;

    /// <summary>Short coolings come first, so that a run that is stopped early has a good plan.</summary>
    private static readonly double[] CoolingShares = [0.004, 0.03, 1];

    private static readonly Heat RouteTimeHeat = new(0.03, 0.0003);

    /// <summary>The best plan, or the front by rising trip time. If none is feasible, the nearest.</summary>
    public IReadOnlyList<LineStop[][]> Run(DesignObjective objective, LineStop[][] start, int mostPlans)
    {
        LineStop[][] plan = annealer.Run(
            new Stage(new ConnectionObjective(), 1) { IsGoal = IsConnected, Heat = new(0.005, 0.0005) }, start);
        if (Outline(plan).Parts > 1)
            return [plan];
        if (objective == DesignObjective.Operator)
            return [LeastRouteTime(plan, 1, isHeadline: true)];
        if (Outline(plan).RoundTripTicks > problem.MaxRouteTicks)
            plan = WithinRouteTime(plan);
        if (Outline(plan).RoundTripTicks > problem.MaxRouteTicks)
            return [plan];
        return objective == DesignObjective.Passenger
            ? [LeastTripTime(plan, 1)]
            : new FrontSearch(this, problem, workers, annealer, mostPlans).Run(plan);
    }

    private double PairsOfLineStops(int stopsPerLine) => Math.Pow((double)problem.FreeLineCount * stopsPerLine, 2);

    private static bool IsConnected(ScoredPlan plan) => plan.Outline.Parts == 1;

    public PlanOutline Outline(LineStop[][] plan) => PackedLines.Outline(plan, problem.City.StopCount);

    /// <summary>The share of the whole budget that is spent once this part of what is left before <paramref name="until"/> is.</summary>
    public double After(double part, double until) => budget.Spent + (part * (until - budget.Spent));

    private LineStop[][] Cool(Stage stage, LineStop[][] plan) =>
        CoolingShares.Aggregate(
            plan, (from, share) => annealer.Run(stage with { Until = share < 1 ? After(share, stage.Until) : stage.Until }, from));

    public LineStop[][] LeastTripTime(LineStop[][] plan, double until, JourneyObjective? objective = null)
    {
        objective ??= new JourneyObjective(problem, workers);
        return Cool(new Stage(objective, until) { EnoughMoves = TripTimeMovesPerPair * PairsOfLineStops(problem.MaxStops) }, plan);
    }

    public LineStop[][] LeastRouteTime(LineStop[][] plan, double until, bool isHeadline)
    {
        var shortening = new Stage(new RouteTimeObjective(problem, isHeadline), After(0.9, until))
        {
            Heat = RouteTimeHeat,
            EnoughMoves = RouteTimeMovesPerPair * PairsOfLineStops(problem.MinStops),
        };
        plan = Cool(shortening, plan);
        var quickening = new JourneyObjective(problem, workers)
        {
            MaxRouteTicks = Outline(plan).RoundTripTicks,
            HeadlinesRouteTime = isHeadline,
        };
        return annealer.Run(new Stage(quickening, until), plan);
    }

    private LineStop[][] WithinRouteTime(LineStop[][] plan)
    {
        foreach (double part in (ReadOnlySpan<double>)[0.01, 0.1, 1])
        {
            plan = annealer.Run(
                new Stage(new RouteTimeObjective(problem, isHeadline: false), After(part, 1))
                {
                    Heat = RouteTimeHeat,
                    IsGoal = found => found.Outline.RoundTripTicks <= problem.MaxRouteTicks,
                },
                plan);
        }

        return plan;
    }
}

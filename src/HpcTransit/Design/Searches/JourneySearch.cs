using HpcTransit.Design.Annealing;
using HpcTransit.Design.Guiding;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Searches;

/// <summary>The stages by which the annealer reaches each objective of the journeys model.</summary>
internal sealed class JourneySearch(DesignProblem problem, JourneyWorkers workers, Annealer annealer, SearchBudget budget, int threads)
{
    // What is enough for one cooling grows with the square of the plan's size for trip time, where every line bears on every
    // other, and with its size for route time.
    private const double TripTimeMovesPerPair = 20, RouteTimeMovesPerStop = 3000;

    private const double LeastExactShare = 0.01;

    /// <summary>Short coolings come first, so that a run that is stopped early has a good plan.</summary>
    private static readonly double[] CoolingShares = [0.004, 0.03, 1];

    private static readonly Heat RouteTimeHeat = new(0.03, 0.0003), GuidedHeat = new(0.025, 0.003);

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
            : new FrontSearch(this, problem, workers, annealer, budget, mostPlans).Run(plan);
    }

    private static bool IsConnected(ScoredPlan plan) => plan.Outline.Parts == 1;

    public PlanOutline Outline(LineStop[][] plan) => PackedLines.Outline(plan, problem.City.StopCount);

    private LineStop[][] Cool(Stage stage, LineStop[][] plan, Range coolings) => CoolingShares[coolings].Aggregate(
        plan, (from, share) => annealer.Run(stage with { Until = share < 1 ? budget.After(share, stage.Until) : stage.Until }, from));

    public LineStop[][] LeastTripTime(LineStop[][] plan, double until, JourneyObjective? objective = null)
    {
        objective ??= new JourneyObjective(problem, workers);
        double lineStops = (double)problem.FreeLineCount * problem.MaxStops;
        var exact = new Stage(objective, until) { EnoughMoves = TripTimeMovesPerPair * lineStops * lineStops };
        plan = Cool(exact, plan, ..1);
        if (annealer.IsOver || SketchObjective.TryCreate(problem, budget, until, threads) is not { } sketch)
            return Cool(exact, plan, 1..);

        Stage guided = exact with { Estimate = sketch, Heat = GuidedHeat };
        plan = Cool(guided, plan, 1..2);

        // A sketch fits a rough plan worse than a good one, so it is not judged a poor fit until it has had a longer go.
        // A stage that gets no time is still begun, since ranks match their stages by number.
        double longerGo = ExactShare(sketch, objective, plan) > LeastExactShare ? 0.4 : 0;
        plan = annealer.Run(guided with { Until = budget.After(longerGo, until) }, plan);
        double share = ExactShare(sketch, objective, plan);
        plan = annealer.Run(guided with { Until = budget.After(1 - share, until) }, plan);
        double heat = 0.001 + (0.01 * share);
        return annealer.Run(exact with { Heat = new(heat, heat / 4), EnoughMoves = double.PositiveInfinity }, plan);
    }

    // The more the sketch misses, as where many trips need two transfers, the more of what is left goes to exact moves.
    private double ExactShare(SketchObjective sketch, JourneyObjective objective, LineStop[][] plan)
    {
        if (annealer.IsOver || annealer.TryScore(objective, plan) is not { } scored)
            return 1;
        double share = 10 * (sketch.ShareMissed(scored) - 0.02);
        return share > 0.5 ? 1 : Math.Max(LeastExactShare, share);
    }

    public LineStop[][] LeastRouteTime(LineStop[][] plan, double until, bool isHeadline)
    {
        var shortening = new Stage(new RouteTimeObjective(problem, isHeadline), budget.After(0.9, until))
        {
            Heat = RouteTimeHeat,
            EnoughMoves = RouteTimeMovesPerStop * Math.Max(problem.City.StopCount, (double)problem.FreeLineCount * problem.MinStops),
        };
        plan = Cool(shortening, plan, ..);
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
                new Stage(new RouteTimeObjective(problem, isHeadline: false), budget.After(part, 1))
                {
                    Heat = RouteTimeHeat,
                    IsGoal = found => found.Outline.RoundTripTicks <= problem.MaxRouteTicks,
                },
                plan);
        }

        return plan;
    }
}

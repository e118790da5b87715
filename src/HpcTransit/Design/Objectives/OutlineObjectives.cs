namespace HpcTransit.Design.Objectives;

/// <summary>The first step to a feasible plan: serve and connect every stop.</summary>
internal sealed class ConnectionObjective : Objective
{
    public override bool RequiresConnection => false;

    public override double FillChance => 0.8;

    public override Fitness Bound(PlanOutline outline) => new(0, outline.Parts);

    public override IPlanScorer? ScorerFor(int worker) => null;

    public override double? Headline(Fitness fitness, PlanOutline outline) => null;
}

/// <summary>Route time in minutes, which needs no kernel.</summary>
internal sealed class RouteTimeObjective(DesignProblem problem, bool isHeadline) : Objective
{
    public override Fitness Bound(PlanOutline outline) => new(0, problem.City.RouteMinutes(outline.RoundTripTicks));

    public override IPlanScorer? ScorerFor(int worker) => null;

    public override double? Headline(Fitness fitness, PlanOutline outline) =>
        isHeadline && outline.RoundTripTicks <= problem.MaxRouteTicks ? fitness.Value : null;
}

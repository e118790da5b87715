using HpcTransit.Design;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Genetic;
using HpcTransit.Design.Lines;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.Journeys;

/// <summary>The objectives passenger, operator and pareto.</summary>
internal sealed class JourneySearch(DesignProblem problem, DesignOptions options, SearchPlan typicalPlan) : ILineSearch
{
    private const int WeightsBetweenEnds = 8;
    private readonly JourneyWorkers _workers = new(problem.City.Packed.Journeys, options, typicalPlan);

    public IReadOnlyList<SearchPlan> Anneal(Annealer annealer, SearchBudget budget, SearchPlan start)
    {
        var stages = new JourneyStages(problem, _workers, annealer, budget, options.Run.Threads);
        SearchPlan plan = stages.Connect(start);
        if (!problem.TotalsOf(plan).IsConnected)
            return [plan];
        if (options.Objective == DesignObjective.Operator)
            return [stages.LeastRouteTime(plan, 1, isHeadline: true)];
        if (IsTooLong(plan))
            plan = stages.MeetRouteTime(plan);
        if (IsTooLong(plan))
            return [plan];
        return options.Objective == DesignObjective.Passenger
            ? [stages.LeastTripTime(plan, 1, new JourneyObjective(problem, _workers))]
            : new FrontSearch(stages, problem, _workers, annealer, budget).Run(plan);

        bool IsTooLong(SearchPlan found) => problem.TotalsOf(found).RoundTripTicks > problem.MaxRouteTicks;
    }

    public IReadOnlyList<SearchPlan> Evolve(GeneticSearch search, SearchBudget budget) => options.Objective switch
    {
        DesignObjective.Passenger => [search.Run(new JourneyObjective(problem, _workers))],
        DesignObjective.Operator => [search.Run(new JourneyObjective(problem, _workers, RouteTimeFirst) { HeadlinesRouteTime = true })],
        _ => EvolveFront(search, budget),
    };

    public SolveOutcome Describe(SolveOutcome outcome) => _workers.Describe(outcome);

    public void Dispose() => _workers.Dispose();

    private double RouteTimeFirst => JourneyObjective.RouteTimeFirst(problem);

    // The algorithm has one objective, so it runs for both ends and for weights between them. Every plan that it meets is a candidate.
    private SearchPlan[] EvolveFront(GeneticSearch search, SearchBudget budget)
    {
        var front = new ParetoFront(problem.MostPlansOfFront);
        int runsLeft = WeightsBetweenEnds + 2;
        SearchPlan quickest = Collect(0);
        Collect(RouteTimeFirst);
        double slope = front.Slope(problem.City);
        for (int step = 0; step < WeightsBetweenEnds && slope > 0; step++)
            Collect(slope * Math.Pow(2, step - (WeightsBetweenEnds / 2)));
        return front.Count > 0 ? front.Plans() : [quickest];

        SearchPlan Collect(double routeWeight)
        {
            var objective = new JourneyObjective(problem, _workers, routeWeight);
            return search.Run(objective, budget.Spent + ((1 - budget.Spent) / runsLeft--), new FrontCollector(front, objective).Offer);
        }
    }
}

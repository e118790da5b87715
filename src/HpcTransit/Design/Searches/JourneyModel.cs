using HpcTransit.Design.Annealing;
using HpcTransit.Design.Genetic;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Searches;

/// <summary>The objectives passenger, operator and pareto.</summary>
internal sealed class JourneyModel(DesignProblem problem, DesignOptions options, LineStop[][] typicalPlan, int mostPlans) : IDesignModel
{
    private const int WeightsBetweenEnds = 8;
    private readonly JourneyWorkers _workers = new(problem.City.Packed.Journeys, options.Run, typicalPlan);

    public IReadOnlyList<LineStop[][]> Anneal(Annealer annealer, SearchBudget budget, LineStop[][] start) =>
        new JourneySearch(problem, _workers, annealer, budget, options.Run.Threads).Run(options.Objective, start, mostPlans);

    public IReadOnlyList<LineStop[][]> Evolve(GeneticSearch search, SearchBudget budget) => options.Objective switch
    {
        DesignObjective.Passenger => [search.Run(new JourneyObjective(problem, _workers))],
        DesignObjective.Operator => [search.Run(new JourneyObjective(problem, _workers, RouteTimeFirst) { HeadlinesRouteTime = true })],
        _ => EvolveFront(search, budget),
    };

    public SolveOutcome Describe(SolveOutcome outcome) => _workers.Describe(outcome);

    public void Dispose() => _workers.Dispose();

    private double RouteTimeFirst => JourneyObjective.RouteTimeFirst(problem);

    // The algorithm has one objective, so it runs for both ends and for weights between them. Every plan that it meets is a candidate.
    private LineStop[][][] EvolveFront(GeneticSearch search, SearchBudget budget)
    {
        var front = new ParetoFront(mostPlans);
        int runsLeft = WeightsBetweenEnds + 2;
        LineStop[][] quickest = Collect(0);
        Collect(RouteTimeFirst);
        double slope = front.Slope(problem.City);
        for (int step = 0; step < WeightsBetweenEnds && slope > 0; step++)
            Collect(slope * Math.Pow(2, step - (WeightsBetweenEnds / 2)));
        return front.Count > 0 ? front.Plans() : [quickest];

        LineStop[][] Collect(double routeWeight)
        {
            var objective = new JourneyObjective(problem, _workers, routeWeight);
            return search.Run(objective, budget.Spent + ((1 - budget.Spent) / runsLeft--), plan => front.Add(objective, plan));
        }
    }
}

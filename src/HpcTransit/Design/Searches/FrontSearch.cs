using HpcTransit.Design.Annealing;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Searches;

/// <summary>
/// Finds the front of trip time against route time: both ends first; then the way between them, with route time weighing
/// ever more; then under one limit on route time after another, which reaches the hollows that no weight does. Every plan
/// scored on the way is a candidate.
/// </summary>
internal sealed class FrontSearch(
    JourneySearch ends, DesignProblem problem, JourneyWorkers workers, Annealer annealer, SearchBudget budget, int mostPlans)
{
    private const int Weights = 20, Limits = 40;

    // The weights span these powers of ten around the front's mean slope.
    private const double LightestWeight = -1.7, HeaviestWeight = 1.3;

    private static readonly Heat Heat = new(0.025, 0.001);

    private readonly ParetoFront _front = new(mostPlans);

    /// <summary>The front by rising trip time.</summary>
    public LineStop[][][] Run(LineStop[][] start)
    {
        var tripTime = new JourneyObjective(problem, workers);
        LineStop[][] quickest = Collect(tripTime, () => ends.LeastTripTime(start, budget.After(0.2, 1), tripTime));
        LineStop[][] shortest = Collect(
            tripTime, () => ends.LeastRouteTime(start, budget.After(0.15, 1), isHeadline: false), onTheWay: false);
        double slope = annealer.Journal?.Recall(_front.Slope(problem.City)) ?? _front.Slope(problem.City);
        if (slope > 0)
        {
            SweepWeights(quickest, slope);
            SweepLimits(ends.Outline(shortest).RoundTripTicks, ends.Outline(quickest).RoundTripTicks);
        }

        return _front.Count > 0 ? _front.Plans() : [quickest];
    }

    private void SweepWeights(LineStop[][] plan, double slope)
    {
        for (int step = 0; step < Weights && !annealer.IsOver; step++)
        {
            double weight = slope * Math.Pow(10, double.Lerp(LightestWeight, HeaviestWeight, step / (Weights - 1.0)));

            // A weight gets the time of two limits.
            plan = Cool(new JourneyObjective(problem, workers, weight), plan, 2.0 / ((2 * (Weights - step)) + Limits));
        }
    }

    // The limits lie closest together at the operator's end, where the front is steepest.
    private void SweepLimits(long least, long most)
    {
        for (int step = Limits - 1; step >= 0 && !annealer.IsOver; step--)
        {
            long ticks = least + (long)((most - least) * Math.Pow((double)step / Limits, 2));
            Cool(new JourneyObjective(problem, workers) { MaxRouteTicks = ticks }, _front.BestWithin(ticks), 1.0 / (step + 1));
        }
    }

    private LineStop[][] Cool(JourneyObjective objective, LineStop[][] from, double part) =>
        Collect(objective, () => annealer.Run(new Stage(objective, budget.After(part, 1)) { Heat = Heat }, from));

    private LineStop[][] Collect(JourneyObjective objective, Func<LineStop[][]> search, bool onTheWay = true)
    {
        ParetoFront[] parts = [.. annealer.Chains.Select(_ => _front.CopyFor(objective))];
        foreach ((Chain chain, ParetoFront part) in annealer.Chains.Zip(parts))
            chain.Collector = onTheWay ? part : null;
        annealer.Journal?.Fronts = [_front, .. parts];
        LineStop[][] found = search();
        foreach (ParetoFront part in parts)
            _front.Merge(part);
        if (annealer.TryScore(objective, found) is { } scored)
            _front.Add(objective, scored);
        return found;
    }
}

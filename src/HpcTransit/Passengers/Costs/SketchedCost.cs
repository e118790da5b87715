using System.Collections.Concurrent;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;

namespace HpcTransit.Passengers.Costs;

/// <summary>The system cost of a sample of the demand, from one selection to the next. It runs on the CPU under any back end.</summary>
/// <param name="problem">The city and the rules.</param>
/// <param name="costs">The model.</param>
/// <param name="sketches">The workers' sketches.</param>
/// <param name="pairs">The sample.</param>
/// <param name="band">Where the price of unserved trips sets in.</param>
internal sealed class SketchedCost(DesignProblem problem, PackedCosts costs, CostSketches sketches, TripPair[] pairs, UnservedBand band)
    : Objective(problem)
{
    // Most of the trips that a full stop turns away change at another, so each weighs only so much of an unserved one.
    private const double UnservedPerCrowded = 0.2;

    private readonly ConcurrentDictionary<int, SketchRunner> _runners = new();
    private readonly ConcurrentDictionary<int, LossMemory> _memories = new();

    public TripPair[] Pairs => pairs;

    public override bool RequiresConnection => false;

    public override bool IsEstimate => true;

    public override int LeastLinesPerChain => 16;

    public override int MovesPerRound => 192;

    // Rationing makes any two changes clash by a few temperatures, which is soon mended. A refused merge would lose a chain's round.
    public override double MergeTolerance => 40;

    public override Fitness Bound(PlanTotals totals) => new(totals.ExcessOver(Problem.MaxRouteTicks), 0);

    public override IPlanScorer ScorerFor(int worker) =>
        _runners.GetOrAdd(worker, _ => new SketchRunner(Problem, this, sketches.For(worker)));

    public LossMemory MemoryOf(Chain chain) => _memories.GetOrAdd(chain.Index, _ => new LossMemory());

    public double StrainOfCrowding(long transfers) => UnservedPerCrowded * costs.ShareOf(transfers);

    public Fitness Of(in CostScore score, PlanTotals totals)
    {
        double past = costs.ShareOf(costs.Unserved(score)) - costs.MostUnservedShare;
        return new Fitness(costs.Excess(score) + Bound(totals).Violation, costs.Cost(score), TieBreak: costs.Unserved(score))
        {
            Strain = band.Strain(past) - Math.Max(0, past),
        };
    }
}

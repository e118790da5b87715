using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.Incremental;

namespace HpcTransit.Design.Objectives;

/// <summary>
/// The average trip time in minutes, plus <paramref name="routeWeight"/> for each minute of route time. Route time
/// past its limit is the violation, and it breaks ties.
/// </summary>
internal sealed class JourneyObjective(DesignProblem problem, JourneyWorkers workers, double routeWeight = 0) : Objective
{
    private readonly ConcurrentDictionary<int, Scorer> _scorers = new();
    private readonly double _minutesPerWeightedTick = problem.City.MinutesPerTick / problem.City.Packed.TotalWeight;

    /// <summary>Whether route time is what the user asked for, and trip time only decides between equals.</summary>
    public bool HeadlinesRouteTime { get; init; }

    /// <summary>The limit on route time, there and back; by default the user's.</summary>
    public long MaxRouteTicks { get; init; } = problem.MaxRouteTicks;

    public override double FillChance =>
        routeWeight > 0 || MaxRouteTicks < problem.MaxRouteTicks || problem.Rules.MaxRouteMinutes is not null ? 0.1 : 0.9;

    /// <summary>A weight by which one tick of route time outweighs any trip time that a plan could have.</summary>
    public static double RouteTimeFirst(DesignProblem problem) =>
        problem.City.StopCount * (problem.City.Packed.Journeys.LongestSectionTicks + problem.City.Packed.Journeys.PenaltyTicks + 1.0) * 2;

    public override Fitness Bound(PlanOutline outline) => Of(0, outline);

    public override IPlanScorer ScorerFor(int worker) => _scorers.GetOrAdd(worker, _ => new Scorer(this, workers, worker));

    public override double? Headline(Fitness fitness, PlanOutline outline) =>
        !KeepsUsersLimits(outline) ? null
        : HeadlinesRouteTime ? problem.City.RouteMinutes(outline.RoundTripTicks)
        : TripMinutes(fitness, outline);

    public bool KeepsUsersLimits(PlanOutline outline) => outline.Parts == 1 && outline.RoundTripTicks <= problem.MaxRouteTicks;

    public double TripMinutes(Fitness fitness, PlanOutline outline) => fitness.Value - Bound(outline).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Fitness Of(long weightedTicks, PlanOutline outline) => new(
        Violation: (outline.Parts - 1) + outline.ExcessOver(MaxRouteTicks),
        Value: (weightedTicks * _minutesPerWeightedTick) + (routeWeight * problem.City.RouteMinutes(outline.RoundTripTicks)),
        TieBreak: outline.RoundTripTicks);

    private sealed class Scorer(JourneyObjective objective, JourneyWorkers workers, int worker) : IPlanScorer, IVariantScorer
    {
        private readonly IPlanKernel<JourneyScore> _kernel = workers.Kernel(worker);
        private IncrementalJourneys? _incremental;
        private JourneyScore[] _scores = [];

        public int PreferredBatchSize => _kernel.PreferredBatchSize;

        public IVariantScorer? Variants => (_incremental ??= workers.Incremental(worker)) is null ? null : this;

        public void Score(PlanBatch plans, ReadOnlySpan<PlanOutline> outlines, Span<Fitness> fitness)
        {
            Buffers.Grow(ref _scores, plans.Count);
            _kernel.Score(plans, _scores.AsSpan(0, plans.Count));
            for (int plan = 0; plan < plans.Count; plan++)
                fitness[plan] = objective.Of(_scores[plan].WeightedTicks, outlines[plan]);
        }

        public void SetBase(PackedPlan plan) => _incremental!.SetBase(plan);

        public bool TryScoreWith(PackedPlan added, PlanOutline outline, out Fitness fitness)
        {
            bool isExact = _incremental!.TryScoreWith(added, out JourneyScore score);
            fitness = objective.Of(score.WeightedTicks, outline);
            return isExact;
        }
    }
}

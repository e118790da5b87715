using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.Incremental;

namespace HpcTransit.Passengers.Journeys;

/// <summary>
/// The average trip time in minutes, plus <paramref name="routeWeight"/> for each minute of route time. Route time
/// past its limit is the violation, and it breaks ties.
/// </summary>
internal sealed class JourneyObjective(DesignProblem problem, JourneyWorkers workers, double routeWeight = 0) : Objective(problem)
{
    private readonly ConcurrentDictionary<int, JourneyScorer> _scorers = new();
    private readonly double _minutesPerWeightedTick = problem.City.MinutesPerTick / problem.City.Packed.TotalWeight;

    /// <summary>Whether route time is what the user asked for, and trip time only decides between equals.</summary>
    public bool HeadlinesRouteTime { get; init; }

    /// <summary>The limit on route time, there and back; by default the user's.</summary>
    public long MaxRouteTicks { get; init; } = problem.MaxRouteTicks;

    public override double FillChance => MindsRouteTime ? SeldomFill : MostlyFill;

    private bool MindsRouteTime => routeWeight > 0 || MaxRouteTicks < Problem.MaxRouteTicks || Problem.Rules.MaxRouteMinutes is not null;

    /// <summary>A weight by which one tick of route time outweighs any trip time that a plan could have.</summary>
    public static double RouteTimeFirst(DesignProblem problem) =>
        problem.City.StopCount * (problem.City.Packed.Journeys.LongestSectionTicks + problem.City.Packed.Journeys.PenaltyTicks + 1.0) * 2;

    public override Fitness Bound(PlanTotals totals) => Of(0, totals);

    public override IPlanScorer ScorerFor(int worker) => _scorers.GetOrAdd(worker, _ => new JourneyScorer(this, workers, worker));

    public override double? Headline(Fitness fitness, PlanTotals totals) =>
        !KeepsUsersLimits(totals) ? null
        : HeadlinesRouteTime ? Problem.City.RouteMinutes(totals.RoundTripTicks)
        : TripMinutes(fitness, totals);

    public bool KeepsUsersLimits(PlanTotals totals) => totals.IsConnected && totals.RoundTripTicks <= Problem.MaxRouteTicks;

    public double TripMinutes(Fitness fitness, PlanTotals totals) => fitness.Value - Bound(totals).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Fitness Of(long weightedTicks, PlanTotals totals) => new(
        Violation: (totals.Parts - 1) + totals.ExcessOver(MaxRouteTicks),
        Value: (weightedTicks * _minutesPerWeightedTick) + (routeWeight * Problem.City.RouteMinutes(totals.RoundTripTicks)),
        TieBreak: totals.RoundTripTicks);

    private sealed class JourneyScorer(JourneyObjective objective, JourneyWorkers workers, int worker) : IPlanScorer, IVariantScorer
    {
        private readonly IKernel<PlanBatch, JourneyScore> _kernel = workers.Kernel(worker);
        private IncrementalJourneys? _incremental;
        private JourneyScore[] _scores = [];

        public int PreferredBatchSize => _kernel.PreferredBatchSize;

        public IVariantScorer? Variants => (_incremental ??= workers.Incremental(worker)) is null ? null : this;

        public void Start(PlanBatch plans) => _kernel.Start(plans);

        public void Score(PlanBatch plans, ReadOnlySpan<PlanTotals> totals, Span<Fitness> fitness)
        {
            Buffers.Grow(ref _scores, plans.Count);
            _kernel.Score(plans, _scores.AsSpan(0, plans.Count));
            for (int plan = 0; plan < plans.Count; plan++)
                fitness[plan] = objective.Of(_scores[plan].WeightedTicks, totals[plan]);
        }

        public void SetBase(PackedPlan plan) => _incremental!.SetBase(plan);

        public bool TryScoreWith(PackedPlan added, PlanTotals totals, out Fitness fitness)
        {
            bool isExact = _incremental!.TryScoreWith(added, out JourneyScore score);
            fitness = objective.Of(score.WeightedTicks, totals);
            return isExact;
        }
    }
}

using HpcTransit.Compute;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Genetic;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;
using HpcTransit.Packing;
using HpcTransit.Solving;

namespace HpcTransit.Design.Searches;

/// <summary>The cost objective.</summary>
internal sealed class CostModel : IDesignModel
{
    private const double MostShareToReachLimits = 0.4, FirstCoolingShare = 0.03, MovesPerLineAndStop = 1200;
    private const int CoolingsPerReheat = 4;

    // A low price on the limits keeps the ways between valleys open, and the best plans lie right at the limits.
    private const double FeasibleShare = 0.03;

    private static readonly Heat Fresh = new(0.06, 0.008), Reheat = new(0.025, 0.008);

    private readonly DesignProblem _problem;
    private readonly PackedCosts _costs;
    private readonly KernelSource<PlanBatch, CostScore> _source;
    private readonly CostObjective _objective;

    /// <exception cref="InputException">The city is too large for this machine, or for the back end that was named.</exception>
    public CostModel(DesignProblem problem, RunOptions run, LineStop[][] typicalPlan)
    {
        _problem = problem;
        double pairs = Math.Pow(problem.City.StopCount, 2);
        RequireMemory(pairs, run.Threads);
        _costs = new PackedCosts(problem.City.Packed, problem.Rules, problem.Rules.Cost!);
        _source = KernelSource.Open(
            CostKernels.Of(_costs.Instance), run, SearchWorkload.Of(run, typicalPlan, secondsPerMove: 4e-9 * pairs));
        _objective = new CostObjective(problem, _costs, _source);
    }

    /// <summary>
    /// Costs hang on each line's peak and on which trips are dropped, so a cooling ends in one of many deep valleys. Once
    /// it is long enough for the city, fresh coolings gain more than a longer one. Now and then the best is warmed instead.
    /// </summary>
    public IReadOnlyList<LineStop[][]> Anneal(Annealer annealer, SearchBudget budget, LineStop[][] start)
    {
        double enough = MovesPerLineAndStop * _problem.LineCount * _problem.City.StopCount * annealer.Chains.Length;
        LineStop[][] best = WithinLimits(annealer, start);
        best = annealer.Run(new Stage(_objective, budget.Spent + (FirstCoolingShare * (1 - budget.Spent))), best);
        for (int number = 1; !annealer.IsOver; number++)
        {
            double left = 1 - budget.Spent, coolings = budget.Evaluations / budget.Spent * left / enough;
            bool reheats = number % CoolingsPerReheat == 0;
            var stage = new Stage(_objective, coolings >= 2 ? budget.Spent + (left / Math.Floor(coolings)) : 1)
            {
                Heat = reheats ? Reheat : Fresh,
                FeasibleShare = FeasibleShare,
            };
            LineStop[][] found = annealer.Run(stage, coolings >= 2 && !reheats ? start : best);
            if (annealer.TryScore(_objective, found) is { } scored && annealer.TryScore(_objective, best) is { } held)
                best = scored.Fitness.IsBetterThan(held.Fitness) ? found : best;
        }

        return [best];
    }

    public IReadOnlyList<LineStop[][]> Evolve(GeneticSearch search, SearchBudget budget) => [search.Run(_objective)];

    public SolveOutcome Describe(SolveOutcome outcome) => _source.Describe(outcome);

    public void Dispose()
    {
        _objective.Dispose();
        _source.Dispose();
    }

    private LineStop[][] WithinLimits(Annealer annealer, LineStop[][] start)
    {
        using var violation = new CostObjective(_problem, _costs, _source) { IgnoresCost = true };
        return annealer.Run(
            new Stage(violation, MostShareToReachLimits) { Heat = new(0.005, 0.0005), IsGoal = plan => plan.Fitness.IsFeasible }, start);
    }

    private static void RequireMemory(double pairs, int threads)
    {
        const double SharedBytesPerPair = 24, ThreadBytesPerPair = 16;
        double bytes = pairs * (SharedBytesPerPair + (ThreadBytesPerPair * threads)), most = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        Require.That(
            bytes < most,
            $"The cost objective would need {bytes / 1e9:0.#} GB for this city, and there are {most / 1e9:0.#}. "
                + "Use fewer --threads or stops.");
    }
}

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
    private readonly KernelSource<PlanBatch, CostScore> _source;
    private readonly CostObjective _objective;

    /// <exception cref="InputException">The city is too large for this machine, or for the back end that was named.</exception>
    public CostModel(DesignProblem problem, RunOptions run, LineStop[][] typicalPlan)
    {
        double pairs = Math.Pow(problem.City.StopCount, 2);
        RequireMemory(pairs, run.Threads);
        var costs = new PackedCosts(problem.City.Packed, problem.Rules, problem.Rules.Cost!);
        _source = KernelSource.Open(CostKernels.Of(costs.Instance), run, SearchWorkload.Of(run, typicalPlan, secondsPerMove: 4e-9 * pairs));
        _objective = new CostObjective(problem, costs, _source);
    }

    public IReadOnlyList<LineStop[][]> Anneal(Annealer annealer, SearchBudget budget, LineStop[][] start)
    {
        LineStop[][] plan = annealer.Run(new Stage(_objective, 0.03), start);
        plan = annealer.Run(new Stage(_objective, 1), plan);
        return [plan];
    }

    public IReadOnlyList<LineStop[][]> Evolve(GeneticSearch search, SearchBudget budget) => [search.Run(_objective)];

    public SolveOutcome Describe(SolveOutcome outcome) => _source.Describe(outcome);

    public void Dispose()
    {
        _objective.Dispose();
        _source.Dispose();
    }

    private static void RequireMemory(double pairs, int threads)
    {
        const double SharedBytesPerPair = 24, ThreadBytesPerPair = 16;
        double bytes = pairs * (SharedBytesPerPair + (ThreadBytesPerPair * threads)), most = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        Require.That(
            bytes < most,
            $"The cost objective would need {bytes / 1e9:0.#} GB for this city, and there are {most / 1e9:0.#}. Use fewer --threads or stops.");
    }
}

using System.Collections.Concurrent;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.Incremental;
using HpcTransit.Solving;

namespace HpcTransit.Design.Objectives;

/// <summary>Each worker's journeys kernels, made when first needed and kept through all stages of a search.</summary>
internal sealed class JourneyWorkers : IDisposable
{
    /// <summary>About what the incremental kernel gains, for <c>auto</c> to weigh against a GPU.</summary>
    private const double IncrementalAdvantage = 6;

    private readonly JourneyInstance _instance;
    private readonly KernelSource<PlanBatch, JourneyScore> _source;
    private readonly ConcurrentDictionary<int, IPlanKernel<JourneyScore>> _kernels = new();
    private readonly ConcurrentDictionary<int, IncrementalJourneys> _incrementals = new();
    private readonly long _mostIncrementals;

    public JourneyWorkers(JourneyInstance instance, RunOptions run, LineStop[][] typicalPlan)
    {
        _instance = instance;
        var workload = new Workload<PlanBatch>(run.TimeLimitSeconds ?? EstimateSeconds(run, typicalPlan), Sample)
        {
            CpuAdvantage = IncrementalAdvantage,
            UsefulShare = size => ShareBeforeFirstTaken(Math.Max(1, size / Math.Max(1, (run.Chains ?? 1) / run.Threads))),
        };
        _source = KernelSource.Open(JourneyKernels.Of(instance), run, workload);

        // Workers past a quarter of the memory score in full, which needs only one tile of labels.
        _mostIncrementals = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 / IncrementalJourneys.BytesFor(instance);

        PlanBatch Sample(int size)
        {
            var batch = new PlanBatch();
            for (int copy = 0; copy < size; copy++)
                batch.AddPlan(typicalPlan);
            return batch;
        }
    }

    public IPlanKernel<JourneyScore> Kernel(int worker) => _kernels.GetOrAdd(worker, _ => _source.CreatePlanKernel());

    public IncrementalJourneys? Incremental(int worker) => _source.Backend == Backend.Simd && worker < _mostIncrementals
        ? _incrementals.GetOrAdd(worker, _ => new IncrementalJourneys(_instance))
        : null;

    public SolveOutcome Describe(SolveOutcome outcome) => _source.Describe(outcome);

    public void Dispose()
    {
        foreach (IPlanKernel<JourneyScore> kernel in _kernels.Values)
            kernel.Dispose();
        _source.Dispose();
    }

    // A chain drops what it guessed past its first taken move; over a cooling, about one move in a hundred is taken.
    private static double ShareBeforeFirstTaken(int depth) => (1 - Math.Pow(0.99, depth)) / (0.01 * depth);

    // A core decides about 10^11 ÷ (stops × line-stops) moves a second.
    private double EstimateSeconds(RunOptions run, LineStop[][] plan) =>
        1e-11 * (run.Evaluations ?? 0) * _instance.StopCount * plan.Sum(line => line.Length) / run.Threads;
}

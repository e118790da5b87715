using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Objectives;

/// <summary>A search as <c>auto</c> sees it when it weighs a GPU against the CPU.</summary>
internal static class SearchWorkload
{
    /// <param name="run">The search's limits.</param>
    /// <param name="typicalPlan">A plan like those that it will score.</param>
    /// <param name="secondsPerMove">About what one core takes.</param>
    public static Workload<PlanBatch> Of(RunOptions run, LineStop[][] typicalPlan, double secondsPerMove)
    {
        return new(run.TimeLimitSeconds ?? secondsPerMove * (run.Evaluations ?? 0) / run.Threads, Sample)
        {
            UsefulShare = size => ShareBeforeFirstTaken(Math.Max(1, size / Math.Max(1, (run.Chains ?? 1) / run.Threads))),
        };

        PlanBatch Sample(int size)
        {
            var batch = new PlanBatch();
            for (int copy = 0; copy < size; copy++)
                batch.AddPlan(typicalPlan);
            return batch;
        }
    }

    // A chain drops what it guessed past its first taken move; over a cooling, about one move in a hundred is taken.
    private static double ShareBeforeFirstTaken(int depth) => (1 - Math.Pow(0.99, depth)) / (0.01 * depth);
}

using HpcTransit.Compute;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Objectives;

/// <summary>A search as <c>auto</c> sees it when it weighs a GPU against the CPU.</summary>
internal static class SearchWorkload
{
    /// <param name="run">The search's limits.</param>
    /// <param name="typicalPlan">A plan like those that it will score.</param>
    /// <param name="secondsPerMove">About what one core takes.</param>
    public static Workload<PlanBatch> Of(RunOptions run, SearchPlan typicalPlan, double secondsPerMove)
    {
        return new(run.TimeLimitSeconds ?? secondsPerMove * (run.Evaluations ?? 0) / run.Threads, Sample);

        PlanBatch Sample(int size)
        {
            var batch = new PlanBatch();
            for (int copy = 0; copy < size; copy++)
                typicalPlan.AddTo(batch);
            return batch;
        }
    }
}

namespace HpcTransit.Kernels;

/// <summary>Scores whole plans. Every form of such a kernel gives the same bits.</summary>
internal interface IPlanKernel<TScore> : IKernel<PlanBatch, TScore>
    where TScore : unmanaged;

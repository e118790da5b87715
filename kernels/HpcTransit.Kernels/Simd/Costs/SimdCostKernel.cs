using System.Numerics;
using System.Runtime.Intrinsics;

namespace HpcTransit.Kernels.Simd.Costs;

/// <summary>The cost kernel with one destination a lane, in the narrowest lanes that hold the plan's longest journey.</summary>
internal sealed class SimdCostKernel(CostInstance instance) : IKernel<PlanBatch, CostScore>
{
    private readonly CostWorkspace _workspace = new(instance);
    private ICostScorer? _narrow, _wide, _widest;

    public void Score(PlanBatch batch, Span<CostScore> scores)
    {
        for (int index = 0; index < batch.Count; index++)
        {
            PackedPlan plan = batch[index];
            int tagBits = BitOperations.Log2((uint)Math.Max(instance.StopCount, plan.LineCount)) + 1;
            ICostScorer scorer = (((2 * plan.LongestRide()) + instance.PenaltyTicks + 1) << tagBits) switch
            {
                < ushort.MaxValue => _narrow ??= Create<ushort>(),
                < int.MaxValue => _wide ??= Create<uint>(),
                _ => _widest ??= Create<ulong>(),
            };
            scores[index] = scorer.Score(plan, tagBits);
        }
    }

    private ICostScorer Create<TLane>()
        where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane> => VectorWidth.Use512
            ? new CostScorer<Vector512<TLane>, TLane, Vectors512<TLane>>(instance, _workspace)
            : new CostScorer<Vector<TLane>, TLane, PortableVectors<TLane>>(instance, _workspace);
}

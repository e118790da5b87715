using HpcTransit.Kernels.Strategies;

namespace HpcTransit.Kernels.Simd;

internal static class SimdStrategyKernel
{
    public static IKernel<StrategyBatch, StrategyScore> Create(StrategyInstance city) =>
        VectorWidth.Use512 ? new LaneStrategyKernel<Floats512>(city) : new LaneStrategyKernel<Floats>(city);

    public static IKernel<PriceBatch, float> CreatePricing(StrategyInstance city) =>
        VectorWidth.Use512 ? new LanePriceKernel<Floats512>(city) : new LanePriceKernel<Floats>(city);
}

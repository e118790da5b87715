using HpcTransit.Compute;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Kernels.Gpu.Catchments;
using HpcTransit.Kernels.Scalar;
using HpcTransit.Kernels.Simd;

namespace HpcTransit.Alignment.Catchments;

/// <summary>The forms of the two kernels behind the catchment and trip-coverage matrices.</summary>
internal static class CatchmentKernels
{
    /// <summary>How far a device's rounding may take it from the CPU, as a share of a catchment or of a product.</summary>
    private const float Tolerance = 1e-4f;

    public static KernelFamily<ProductBatch, float> Products { get; } =
        new(() => new ScalarProductKernel(), () => new SimdProductKernel(), device => new GpuProductKernel(device))
        {
            Agree = (expected, actual) => Math.Abs(expected - actual) <= (Tolerance * Math.Abs(expected)) + 1e-20f,
        };

    public static KernelFamily<PairBatch, int> Areas(CatchmentInstance instance) =>
        new(() => new ScalarCatchmentKernel(instance),
            () => SimdCatchmentKernel.Create(instance),
            device => new GpuCatchmentKernel(device, instance))
        {
            Agree = (expected, actual) => Math.Abs((long)expected - actual) <= Tolerance * CatchmentInstance.WeightLimit,
        };
}

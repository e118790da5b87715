using System.Numerics;
using System.Runtime.Intrinsics;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Kernels.Gpu.Coverage;
using HpcTransit.Kernels.Scalar;
using HpcTransit.Kernels.Simd;

namespace HpcTransit.Kernels.Coverage;

/// <summary>
/// The coverage kernel: it scores a batch with the half that its <see cref="Counting"/> asks for. The least-time half is made on
/// first use, as many pools never need it.
/// </summary>
internal sealed class CoverageKernel(
    CoverageInstance instance, IKernel<SetBatch, long> fewest, Func<IKernel<PlanBatch, long>> makeLeastTime)
    : IKernel<SetBatch, long>
{
    private readonly PlanBatch _plans = new();
    private IKernel<PlanBatch, long>? _leastTime;

    public int PreferredBatchSize => fewest.PreferredBatchSize;

    public static CoverageKernel Scalar(CoverageInstance instance) =>
        new(instance, new SlicedCoverage<ulong, WordRows>(instance), () => new ScalarJourneyCoverage(instance));

    public static CoverageKernel Simd(CoverageInstance instance) => VectorWidth.Use512 ? Avx512(instance) : Portable(instance);

    public static CoverageKernel Portable(CoverageInstance instance) => new(
        instance,
        new SlicedCoverage<Vector<ulong>, PortableRows>(instance),
        () => instance.Keys.Ceiling <= ushort.MaxValue
            ? new SimdJourneyCoverage<Vector<ushort>, ushort, PortableVectors<ushort>>(instance)
            : new SimdJourneyCoverage<Vector<uint>, uint, PortableVectors<uint>>(instance));

    public static CoverageKernel Gpu(CoverageInstance instance, GpuDevice device) =>
        new(instance, new GpuSlicedCoverage(device, instance), () => new GpuJourneyCoverage(device, instance));

    public void Score(SetBatch batch, Span<long> scores)
    {
        if (batch.Counting == Counting.FewestTransfers)
        {
            fewest.Score(batch, scores);
            return;
        }

        _plans.Clear();
        for (int set = 0; set < batch.Count; set++)
        {
            foreach (int line in batch[set])
                _plans.AddLine(instance.Keys.Lines[line]);
            _plans.EndPlan();
        }

        (_leastTime ??= makeLeastTime()).Score(_plans, scores);
    }

    public void Dispose()
    {
        fewest.Dispose();
        _leastTime?.Dispose();
    }

    private static CoverageKernel Avx512(CoverageInstance instance) => new(
        instance,
        new SlicedCoverage<Vector512<ulong>, Rows512>(instance),
        () => instance.Keys.Ceiling <= ushort.MaxValue
            ? new SimdJourneyCoverage<Vector512<ushort>, ushort, Vectors512<ushort>>(instance)
            : new SimdJourneyCoverage<Vector512<uint>, uint, Vectors512<uint>>(instance));
}

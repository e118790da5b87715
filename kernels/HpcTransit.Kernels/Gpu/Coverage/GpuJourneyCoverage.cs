using HpcTransit.Kernels.Coverage;
using HpcTransit.Kernels.Gpu.Journeys;

namespace HpcTransit.Kernels.Gpu.Coverage;

/// <summary>
/// Coverage by least time, read from the low bits of the GPU journeys kernel's labels. Plans are in <see cref="JourneyKeys"/>.
/// </summary>
internal sealed class GpuJourneyCoverage(GpuDevice device, CoverageInstance instance)
    : GpuSweepKernel<long>(device, instance.Keys.Journeys)
{
    protected override void Sweep(GpuQueue queue, GpuGrid grid, SweepArguments work)
    {
        var arguments = new KeyArguments
        {
            Sweep = work,
            Worth = new RideWorth(instance.Worth[0], instance.Worth[1], instance.Worth[2]),
            Ceiling = (int)instance.Keys.Ceiling,
            RideBits = instance.Keys.Scale - 1,
        };
        queue.Launch(AreLabelsShared ? KeyPrograms.InShared : KeyPrograms.InGlobal, grid, arguments);
    }
}

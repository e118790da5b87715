namespace HpcTransit.Kernels.Gpu.Journeys;

/// <summary>The journeys kernel on a device.</summary>
internal sealed class GpuJourneyKernel : GpuSweepKernel<JourneyScore>
{
    public GpuJourneyKernel(GpuDevice device, JourneyInstance instance) : base(device, instance) => device.Load(Program);

    private GpuProgram<SweepArguments> Program => AreLabelsShared ? JourneyPrograms.InShared : JourneyPrograms.InGlobal;

    protected override void Sweep(GpuQueue queue, GpuGrid grid, SweepArguments work) => queue.Launch(Program, grid, work);
}

using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;
using ILGPU;
using ILGPU.Runtime;

namespace HpcTransit.Tests.Support;

/// <summary>Devices to put in place of the machine's own, for tests of what a solver does when one goes wrong.</summary>
internal static class FakeGpus
{
    /// <summary>Options under which these are the OpenCL devices, and there is no CUDA.</summary>
    public static RunOptions With(this RunOptions run, params GpuInfo[] devices) => run with
    {
        Survey = api => api == GpuApi.OpenCL ? new GpuSurvey(devices) : new GpuSurvey([], "Install a driver."),
    };

    /// <summary>ILGPU's CPU accelerator, passed off as a card.</summary>
    public static GpuInfo Card(string name = "Test card") => new(name, users => new GpuDevice(KernelForms.TinyProcessor, users));

    /// <summary>The OpenCL device, passed off as a card that is lost after so many launches.</summary>
    public static GpuInfo LostAfter(int launches) => Broken(launches, () => throw new InvalidOperationException("The device was lost."));

    /// <summary>The OpenCL device, passed off as a card that after so many launches reports success and does nothing.</summary>
    public static GpuInfo IdleAfter(int launches) => Broken(launches, () => { });

    /// <summary>The OpenCL device, passed off as a card whose every launch takes long.</summary>
    public static GpuInfo Slow()
    {
        Device hardware = KernelForms.OpenCl.Accelerator.Device;
        return new GpuInfo("Test card", users => new SlowDevice(hardware, users));
    }

    private static GpuInfo Broken(int launches, Action fault)
    {
        Device hardware = KernelForms.OpenCl.Accelerator.Device;
        return new GpuInfo("Test card", users => new BrokenDevice(hardware, users, launches, fault));
    }

    private sealed class SlowDevice(Device device, int users) : GpuDevice(device, users)
    {
        public override void Launch<TArguments>(
            GpuProgram<TArguments> program, AcceleratorStream stream, KernelConfig shape, int firstGroup, TArguments arguments)
        {
            Thread.Sleep(5);
            base.Launch(program, stream, shape, firstGroup, arguments);
        }
    }

    private sealed class BrokenDevice(Device device, int users, int goodLaunches, Action fault) : GpuDevice(device, users)
    {
        private int _launches;

        public override void Launch<TArguments>(
            GpuProgram<TArguments> program, AcceleratorStream stream, KernelConfig shape, int firstGroup, TArguments arguments)
        {
            // A grid counts once, as the number of its parts depends on the machine's speed.
            if (Interlocked.Add(ref _launches, firstGroup == 0 ? 1 : 0) > goodLaunches)
                fault();
            else
                base.Launch(program, stream, shape, firstGroup, arguments);
        }
    }
}

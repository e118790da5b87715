using HpcTransit.Compute;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Tests.Support;
using ILGPU;
using ILGPU.Runtime;

namespace HpcTransit.Tests.StandIn;

/// <summary>Runs a kernel of a few lines on the stand-in, over one array.</summary>
internal static class TinyLaunch
{
    /// <summary>The array holds the kernel's results afterwards.</summary>
    public static KernelCounts Run<T>(Action<ArrayView<T>> kernel, KernelConfig shape, T[] cells)
        where T : unmanaged => Assert.Single(CudaStandIn.Count(device => RunOn(device, kernel, shape, cells)).Kernels);

    /// <summary>The driver's error.</summary>
    public static string Fault(Action<ArrayView<int>> kernel, KernelConfig shape, int cells)
    {
        GpuDevice device = CudaStandIn.OpenAlone();
        Exception error = Assert.ThrowsAny<Exception>(() => RunOn(device, kernel, shape, new int[cells]));
        DeviceSession.Release(device);
        return error.GetBaseException().Message;
    }

    private static void RunOn<T>(GpuDevice device, Action<ArrayView<T>> kernel, KernelConfig shape, T[] cells)
        where T : unmanaged
    {
        ArrayView<T> view = device.Accelerator.Allocate1D(cells).View;
        device.Accelerator.LoadStreamKernel(kernel)(shape, view);
        view.CopyToCPU(cells);
    }
}

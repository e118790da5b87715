using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;

namespace HpcTransit.Kernels.Gpu;

/// <summary>An open device, shared by the kernels of all threads.</summary>
internal sealed class GpuDevice : IDisposable
{
    private readonly Context _context;

    public GpuDevice(Device device, int users)
    {
        _context = Context.Create(builder => builder.CPU().EnableAlgorithms());
        Accelerator = device.CreateAccelerator(_context);
        ScratchBytes = device.MemorySize / 4 / users;
    }

    public Accelerator Accelerator { get; }

    /// <summary>The device memory that one thread's kernel may take.</summary>
    public long ScratchBytes { get; }

    public void Dispose()
    {
        Accelerator.Dispose();
        _context.Dispose();
    }
}

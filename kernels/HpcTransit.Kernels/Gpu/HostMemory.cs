using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;

namespace HpcTransit.Kernels.Gpu;

/// <summary>Memory that never moves, for copies that do not block. It takes whole pages, as CUDA locks those.</summary>
internal sealed unsafe class HostMemory : IDisposable
{
    private readonly CPUMemoryBuffer _buffer;
    private readonly PageLockScope<byte>? _pageLock;

    public HostMemory(Accelerator accelerator, long leastBytes)
    {
        int page = Environment.SystemPageSize;
        Bytes = ((leastBytes / page) + 1) * page;
        Address = (nint)NativeMemory.AlignedAlloc((nuint)Bytes, (nuint)page);
        _buffer = CPUMemoryBuffer.Create(accelerator, Address, Bytes, 1);
        _pageLock = accelerator is CudaAccelerator ? TryLockPages(accelerator) : null;
    }

    public nint Address { get; }

    public long Bytes { get; }

    public ArrayView<byte> First(long bytes) => _buffer.AsRawArrayView(0, bytes);

    public void Dispose()
    {
        _pageLock?.Dispose();
        _buffer.Dispose();
        NativeMemory.AlignedFree((void*)Address);
    }

    private PageLockScope<byte>? TryLockPages(Accelerator accelerator)
    {
        try
        {
            // ILGPU makes its context current for every other call, but not for this one.
            accelerator.Bind();
            return accelerator.CreatePageLockFromPinned<byte>(Address, Bytes);
        }
        catch (CudaException)
        {
            // Copies from memory that is not locked are slower, and as right.
            return null;
        }
    }
}

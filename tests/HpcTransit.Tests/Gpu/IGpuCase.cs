using HpcTransit.Kernels.Gpu;

namespace HpcTransit.Tests.Gpu;

/// <summary>
/// Runs every program of one kernel on tiny inputs, and asserts the scores. A class that implements it is found by
/// itself, and run on ILGPU's CPU accelerator, on OpenCL, on CUDA and under Oclgrind's race detector, which is very slow.
/// </summary>
internal interface IGpuCase
{
    void Run(GpuDevice device);
}

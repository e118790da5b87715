using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;

namespace HpcTransit.Kernels.Gpu;

internal static class CudaDevices
{
    public static IReadOnlyList<GpuInfo> Find() => [.. CudaDevice.GetDevices(_ => true).Cast<CudaDevice>().Select(Describe)];

    private static GpuInfo Describe(CudaDevice device) => new(device.Name, users => new GpuDevice(device, users))
    {
        Driver = $"CUDA {device.DriverVersion}, {device.Architecture}",
        MemoryBytes = device.MemorySize,
        ComputeUnits = device.NumMultiprocessors,
        Problem = device.InstructionSet is { } set && PTXCodeGenerator.SupportedInstructionSets.Contains(set)
            ? null
            : "ILGPU cannot compile for this card and driver. Try --backend opencl.",
    };
}

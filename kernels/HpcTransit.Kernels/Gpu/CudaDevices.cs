using System.Runtime.InteropServices;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;

namespace HpcTransit.Kernels.Gpu;

internal static class CudaDevices
{
    private const int NoDevice = 100, DriverMismatch = 803, UnsupportedCompatibility = 804;

    public static IReadOnlyList<GpuInfo> Find() => [.. CudaDevice.GetDevices(_ => true).Cast<CudaDevice>().Select(Describe)];

    /// <summary>Why <see cref="Find"/> found none, which ILGPU keeps to itself; null if there is simply no card.</summary>
    public static unsafe string? FaultOf(nint driver)
    {
        if (!NativeLibrary.TryGetExport(driver, "cuInit", out nint init)
            || !NativeLibrary.TryGetExport(driver, "cuGetErrorString", out nint errorText))
            return "It is not NVIDIA's driver, or a very old one.";

        int status = ((delegate* unmanaged<uint, int>)init)(0);
        if (status is 0 or NoDevice)
            return status == 0 ? "It starts, but ILGPU can read no card from it. Update the driver, or try --backend opencl." : null;

        nint text = 0;
        ((delegate* unmanaged<int, nint*, int>)errorText)(status, &text);
        string advice = status is DriverMismatch or UnsupportedCompatibility
            ? "The library and the running driver are of different versions: restart after an update, or reinstall the driver."
            : "See whether nvidia-smi works.";
        return $"cuInit gave error {status}, {Marshal.PtrToStringUTF8(text) ?? "which has no name"}. {advice}";
    }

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

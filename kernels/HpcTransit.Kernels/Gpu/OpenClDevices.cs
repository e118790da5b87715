using System.Runtime.InteropServices;
using ILGPU.Runtime.OpenCL;

namespace HpcTransit.Kernels.Gpu;

internal static class OpenClDevices
{
    /// <summary>The loader's answer where no driver is installed.</summary>
    private const CLError NoPlatform = (CLError)(-1001);

    private const int MostDevicesOfPlatform = 64;

    public static IReadOnlyList<GpuInfo> Find() => [.. CLDevice.GetDevices(_ => true).Cast<CLDevice>().Select(Describe)];

    /// <summary>Why <see cref="Find"/> found none, which ILGPU keeps to itself; null if there is simply no driver or no device.</summary>
    public static unsafe string? FaultOf(nint loader)
    {
        // Once its own first call has failed, ILGPU throws at every other, so the loader is asked directly.
        if (!NativeLibrary.TryGetExport(loader, "clGetPlatformIDs", out nint entry))
            return "It has no clGetPlatformIDs.";
        int count = 0;
        CLError status = ((delegate* unmanaged<int, nint*, int*, CLError>)entry)(0, null, &count);
        if (status == NoPlatform || (status == CLError.CL_SUCCESS && count == 0))
            return null;
        var platforms = new nint[count];
        if (status == CLError.CL_SUCCESS && !CLAPI.CurrentAPI.IsSupported)
            return "ILGPU cannot load it.";
        if (status == CLError.CL_SUCCESS)
            status = CLAPI.CurrentAPI.GetPlatforms(platforms, ref count);
        return status == CLError.CL_SUCCESS
            ? platforms.Select(FaultOfPlatform).FirstOrDefault(fault => fault is not null)
            : $"clGetPlatformIDs gave {status}.";
    }

    private static string? FaultOfPlatform(nint platform) =>
        CLAPI.CurrentAPI.GetDevices(platform, CLDeviceType.CL_DEVICE_TYPE_ALL, new nint[MostDevicesOfPlatform], out _) switch
        {
            CLError.CL_DEVICE_NOT_FOUND => null,
            CLError.CL_SUCCESS => "A driver lists a device that is not available, or that ILGPU cannot read. See what clinfo says.",
            var status => $"clGetDeviceIDs gave {status}. See what clinfo says.",
        };

    private static GpuInfo Describe(CLDevice device) => new(device.Name.Trim(), users => new GpuDevice(device, users))
    {
        Driver = $"{device.PlatformName}, {device.DeviceVersion}",
        IsCpu = device.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_CPU),
        MemoryBytes = device.MemorySize,
        ComputeUnits = device.NumMultiprocessors,
        Problem = device.DeviceVersion < new CLDeviceVersion(1, 2) ? "The kernels need OpenCL 1.2 or later." : null,
    };
}

using ILGPU.Runtime.OpenCL;

namespace HpcTransit.Kernels.Gpu;

internal static class OpenClDevices
{
    public static IReadOnlyList<GpuInfo> Find() => [.. CLDevice.GetDevices(_ => true).Cast<CLDevice>().Select(Describe)];

    private static GpuInfo Describe(CLDevice device) => new(device.Name.Trim(), users => new GpuDevice(device, users))
    {
        Driver = $"{device.PlatformName}, {device.DeviceVersion}",
        IsCpu = device.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_CPU),
        MemoryBytes = device.MemorySize,
        ComputeUnits = device.NumMultiprocessors,
        Problem = device.DeviceVersion < new CLDeviceVersion(1, 2) ? "The kernels need OpenCL 1.2 or later." : null,
    };
}

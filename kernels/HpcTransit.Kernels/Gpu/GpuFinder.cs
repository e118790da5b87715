using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace HpcTransit.Kernels.Gpu;

/// <summary>Looks for devices. It names no type of ILGPU, which so stays unloaded on a machine with no driver.</summary>
internal static class GpuFinder
{
    private const string InstallCuda = "Install NVIDIA's driver; the CUDA toolkit is not needed.";

    private const string InstallOpenCl =
        "Install your card's OpenCL driver (AMD: ROCm or Adrenalin; Intel: intel-opencl-icd) and, on Linux, the loader " +
        "(Debian: ocl-icd-libopencl1). To try it without a GPU, install pocl-opencl-icd.";

    private static readonly string[] CudaLibraries =
        OperatingSystem.IsWindows() ? ["nvcuda.dll"] : ["libcuda.so.1", "/usr/lib/wsl/lib/libcuda.so.1"];

    private static readonly string[] OpenClLibraries =
        OperatingSystem.IsWindows() ? ["OpenCL.dll"]
        : OperatingSystem.IsMacOS() ? ["/System/Library/Frameworks/OpenCL.framework/OpenCL"]
        : ["libOpenCL.so.1"];

    // PoCL hands a half-made device to a thread that asks while another starts it up, as the runs of a sweep would.
    private static readonly Lock OneAtATime = new();

    // ILGPU imports the names without a version, which on Linux only development packages supply.
    static GpuFinder() => AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) => name switch
    {
        "cuda" => LoadAny(CudaLibraries),
        "OpenCL" => LoadAny(OpenClLibraries),
        _ => 0,
    };

    public static GpuSurvey Survey(GpuApi api)
    {
        lock (OneAtATime)
            return AskDriver(api);
    }

    private static GpuSurvey AskDriver(GpuApi api)
    {
        (string[] libraries, string advice) = api == GpuApi.Cuda ? (CudaLibraries, InstallCuda) : (OpenClLibraries, InstallOpenCl);
        string library = libraries[0];
        nint driver = LoadAny(libraries);
        if (driver == 0)
            return Failed(LoadFault(library)) ?? new GpuSurvey([], $"{library} was not found. {advice}");
        IReadOnlyList<GpuInfo> devices = api == GpuApi.Cuda ? CudaDevices.Find() : OpenClDevices.Find();
        return devices.Count > 0
            ? new GpuSurvey(devices)
            : Failed(api == GpuApi.Cuda ? CudaDevices.FaultOf(driver) : OpenClDevices.FaultOf(driver))
                ?? new GpuSurvey([], $"{library} reports no device. {advice}");

        GpuSurvey? Failed(string? fault) => fault is null ? null : new([], $"{library} is there, but fails. {fault}") { HasFailed = true };
    }

    /// <summary>Why a library that exists cannot be loaded, as Linux's loader says on the last line of the runtime's message.</summary>
    private static string? LoadFault(string library)
    {
        try
        {
            NativeLibrary.Load(library);
            return null;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            string cause = error.Message.TrimEnd().Split('\n')[^1];
            bool isAbsent = cause.Contains(library, StringComparison.Ordinal) && cause.Contains("No such file", StringComparison.Ordinal);
            return isAbsent || !OperatingSystem.IsLinux() ? null : $"It cannot be loaded: {cause}.";
        }
    }

    private static nint LoadAny(string[] libraries) =>
        libraries.Select(library => NativeLibrary.TryLoad(library, out nint handle) ? handle : 0)
            .FirstOrDefault(handle => handle != 0);
}

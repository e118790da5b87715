using System.Runtime.InteropServices;

namespace HpcTransit.Kernels.Gpu;

/// <summary>Looks for devices. It names no type of ILGPU, which so stays unloaded on a machine with no driver.</summary>
internal static class GpuFinder
{
    private const string InstallCuda = "Install NVIDIA's driver; the CUDA toolkit is not needed.";

    private const string InstallOpenCL =
        "Install your card's OpenCL driver (AMD: ROCm or Adrenalin; Intel: intel-opencl-icd), and on Linux the loader " +
        "(Debian: ocl-icd-opencl-dev). To try it on the CPU, add pocl-opencl-icd.";

    public static GpuSurvey Survey(GpuApi api)
    {
        string advice = api == GpuApi.Cuda ? InstallCuda : InstallOpenCL;
        string library = LibraryOf(api);
        if (!NativeLibrary.TryLoad(library, out _))
            return new GpuSurvey([], $"The library {library} was not found. {advice}");
        IReadOnlyList<GpuInfo> devices = api == GpuApi.Cuda ? CudaDevices.Find() : OpenClDevices.Find();
        return new GpuSurvey(devices, devices.Count > 0 ? null : $"The library {library} reports no device. {advice}");
    }

    // The names that ILGPU imports. On Linux they carry no version, and only a development package may supply them.
    private static string LibraryOf(GpuApi api) => (api, OperatingSystem.IsWindows(), OperatingSystem.IsMacOS()) switch
    {
        (GpuApi.Cuda, true, _) => "nvcuda.dll",
        (GpuApi.Cuda, _, _) => "libcuda.so",
        (_, true, _) => "OpenCL.dll",
        (_, _, true) => "/System/Library/Frameworks/OpenCL.framework/OpenCL",
        _ => "libOpenCL.so",
    };
}

using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Tests.Kernels;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;

namespace HpcTransit.Tests.Support;

public enum KernelForm
{
    Scalar,
    Simd,

    /// <summary>The GPU form on an OpenCL device, such as PoCL. Skipped where there is none.</summary>
    OpenCl,

    /// <summary>The GPU form as PTX, on the stand-in for NVIDIA's driver or on a card. Skipped where there is neither.</summary>
    Cuda,

    /// <summary>The GPU form on ILGPU's CPU accelerator. For tiny inputs only.</summary>
    Emulator,
}

/// <summary>Runs one suite on every form of a kernel: make it a theory over <see cref="All"/> or <see cref="Quick"/>.</summary>
internal static class KernelForms
{
    /// <summary>Part of the name of the OpenCL device to test on. By default, the first.</summary>
    public const string DeviceVariable = "HPCTRANSIT_TEST_DEVICE";

    // Shared by all tests, so that each program is compiled once.
    private static readonly Lazy<GpuDevice> SharedOpenCl = new(() => FindOpenCl()?.Open(4));
    private static readonly Lazy<GpuDevice> SharedCuda = new(() => FindCuda()?.Open(4));
    private static readonly Lazy<GpuDevice> SharedEmulator = new(() => new GpuDevice(TinyProcessor, 4) { ThreadsToFill = 16 });

    public static TheoryData<KernelForm> All => [.. Forms];

    /// <summary>The forms that are quick enough for inputs of any size.</summary>
    public static TheoryData<KernelForm> Quick => [.. Forms.Where(form => form != KernelForm.Emulator)];

    /// <summary>Groups of four threads: each is a thread of the system, and a barrier is dear.</summary>
    public static Device TinyProcessor => new CPUDevice(2, 2, 1);

    public static GpuDevice Emulator => SharedEmulator.Value;

    public static GpuDevice OpenCl
    {
        get
        {
            SkipWithoutOpenCl();
            return SharedOpenCl.Value;
        }
    }

    public static GpuDevice Cuda
    {
        get
        {
            Assert.SkipWhen(FindCuda() is null, "No CUDA device: run the tests under tests/cuda-stand-in/run, which needs g++.");
            return SharedCuda.Value;
        }
    }

    // A process that repeats a suite with fewer vector instructions has nothing new to learn from the GPU forms.
    private static KernelForm[] Forms => Environment.GetEnvironmentVariable(InstructionSetTests.WidestVariable) is null
        ? Enum.GetValues<KernelForm>()
        : [KernelForm.Scalar, KernelForm.Simd];

    public static void SkipWithoutOpenCl() => Assert.SkipWhen(FindOpenCl() is null, "No OpenCL device: install pocl-opencl-icd.");

    public static IKernel<TBatch, TScore> Create<TBatch, TScore>(this KernelFamily<TBatch, TScore> family, KernelForm form)
        where TBatch : IBatch
        where TScore : unmanaged => form switch
        {
            KernelForm.Scalar => family.Scalar(),
            KernelForm.Simd => family.Simd(),
            KernelForm.OpenCl => family.Gpu(OpenCl),
            KernelForm.Cuda => family.Gpu(Cuda),
            _ => family.Gpu(Emulator),
        };

    public static TScore[] Score<TBatch, TScore>(this KernelFamily<TBatch, TScore> family, KernelForm form, TBatch batch)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        using IKernel<TBatch, TScore> kernel = family.Create(form);
        return kernel.ScoresOf(batch);
    }

    public static TScore[] ScoresOf<TBatch, TScore>(this IKernel<TBatch, TScore> kernel, TBatch batch)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        var scores = new TScore[batch.Count];
        kernel.Score(batch, scores);
        return scores;
    }

    public static void AssertDeviceAgrees<TBatch, TScore>(this KernelFamily<TBatch, TScore> family, GpuDevice device, TBatch batch)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        using IKernel<TBatch, TScore> kernel = family.Gpu(device);
        Assert.Equal(family.Score(KernelForm.Scalar, batch), kernel.ScoresOf(batch), family.Agree);
    }

    private static GpuInfo FindCuda() => GpuFinder.Survey(GpuApi.Cuda).Devices.FirstOrDefault(device => device.Problem is null);

    private static GpuInfo FindOpenCl() => GpuFinder.Survey(GpuApi.OpenCL).Devices
        .FirstOrDefault(
            device => device.Name.Contains(Environment.GetEnvironmentVariable(DeviceVariable) ?? "", StringComparison.Ordinal));
}

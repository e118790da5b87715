using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;

namespace HpcTransit.Tests.Support;

/// <summary>
/// What tests/cuda-stand-in counted. Each call takes a context of its own, so tests may run side by side, and skips
/// the test where the stand-in is not the driver.
/// </summary>
internal static class CudaStandIn
{
    private static readonly CountsReader ReadCounts =
        NativeLibrary.TryLoad("libcuda.so.1", out nint driver) && NativeLibrary.TryGetExport(driver, "standInCounts", out nint export)
            ? Marshal.GetDelegateForFunctionPointer<CountsReader>(export)
            : null;

    private delegate nint CountsReader(nint context);

    public static GpuInfo Card
    {
        get
        {
            SkipWithout();
            return GpuFinder.Survey(GpuApi.Cuda).Devices[0];
        }
    }

    public static void SkipWithout() =>
        Assert.SkipWhen(ReadCounts is null, "No stand-in for NVIDIA's driver: run the tests under tests/cuda-stand-in/run, which needs g++.");

    public static DeviceCounts Count(Action<GpuDevice> work)
    {
        using GpuDevice device = Card.Open(1);
        work(device);
        return CountsOf(device.Accelerator.NativePtr);
    }

    /// <summary>Scores one batch, which must agree with the SIMD kernel.</summary>
    public static DeviceCounts Count<TBatch, TScore>(KernelFamily<TBatch, TScore> family, TBatch batch)
        where TBatch : IBatch
        where TScore : unmanaged => Count(device =>
        {
            using IKernel<TBatch, TScore> kernel = family.Gpu(device);
            Assert.Equal(family.Score(KernelForm.Simd, batch), kernel.ScoresOf(batch), family.Agree);
        });

    /// <summary>Hands a solve the options to run on the stand-in, and gives the counts of each context that it opened.</summary>
    public static IReadOnlyList<DeviceCounts> CountSolve(RunOptions run, Action<RunOptions> solve)
    {
        GpuInfo card = Card;
        var contexts = new ConcurrentQueue<nint>();
        var watched = new GpuSurvey([card with { Open = Open }]);
        solve(run with { Backend = Backend.Cuda, Survey = _ => watched });
        return [.. contexts.Select(CountsOf)];

        GpuDevice Open(int users)
        {
            GpuDevice device = card.Open(users);
            contexts.Enqueue(device.Accelerator.NativePtr);
            return device;
        }
    }

    private static DeviceCounts CountsOf(nint context) => new(Marshal.PtrToStringUTF8(ReadCounts(context)));
}

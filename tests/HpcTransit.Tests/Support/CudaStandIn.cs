using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;
using ILGPU.Runtime.Cuda;

namespace HpcTransit.Tests.Support;

/// <summary>
/// What tests/cuda-stand-in counted. Each call takes a card of its own, so tests may run side by side, and skips
/// the test where the stand-in is not the driver.
/// </summary>
internal static class CudaStandIn
{
    private static readonly CountsReader ReadCounts =
        NativeLibrary.TryLoad("libcuda.so.1", out nint driver) && NativeLibrary.TryGetExport(driver, "standInCounts", out nint export)
            ? Marshal.GetDelegateForFunctionPointer<CountsReader>(export)
            : null;

    private static int _cards;

    private delegate nint CountsReader(nint context);

    public static void SkipWithout() =>
        Assert.SkipWhen(ReadCounts is null, "No stand-in for CUDA: run the tests under tests/cuda-stand-in/run, which needs g++.");

    public static DeviceCounts Count(Action<GpuDevice> work)
    {
        using GpuDevice device = OpenAlone();
        work(device);
        return CountsOf(device.Accelerator.NativePtr);
    }

    /// <summary>A device whose context nobody shares, and which closes with it.</summary>
    public static GpuDevice OpenAlone()
    {
        GpuDevice device = NewCard().Open(1);
        device.Retire();
        return device;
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
        GpuInfo card = NewCard();
        var contexts = new ConcurrentDictionary<nint, GpuDevice>();
        var watched = new GpuSurvey([card with { Open = Open }]);
        solve(run with { Backend = Backend.Cuda, Survey = _ => watched });
        foreach (GpuDevice device in contexts.Values)
            device.Retire();
        return [.. contexts.Keys.Select(CountsOf)];

        GpuDevice Open(int users)
        {
            GpuDevice device = card.Open(users);
            return contexts[device.Accelerator.NativePtr] = device;
        }
    }

    // A process shares one context for each card. The stand-in lists one card, but answers for any number.
    private static GpuInfo NewCard()
    {
        SkipWithout();
        GpuFinder.Survey(GpuApi.Cuda);
        const BindingFlags AnyConstructor = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        int number = Interlocked.Increment(ref _cards);
        var card = (CudaDevice)Activator.CreateInstance(typeof(CudaDevice), AnyConstructor, null, [number], null);
        return new GpuInfo(card.Name, users => new GpuDevice(card, users));
    }

    private static DeviceCounts CountsOf(nint context) => new(Marshal.PtrToStringUTF8(ReadCounts(context)));
}

using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Compute;

/// <summary>The one way for a solver to get kernels: it settles the back end, and guards those that run on a device.</summary>
internal static class KernelSource
{
    /// <summary>Below this, starting a device and timing it would cost more than it could win.</summary>
    private const double LeastSecondsForGpu = 30;

    /// <exception cref="InputException">A back end or device that was named is absent, or cannot run this instance.</exception>
    public static KernelSource<TBatch, TScore> Open<TBatch, TScore>(
        KernelFamily<TBatch, TScore> family, RunOptions run, Workload<TBatch> workload)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        var source = new KernelSource<TBatch, TScore>(family, run.Backend == Backend.Scalar ? Backend.Scalar : Backend.Simd);
        if (run.Backend is Backend.Cuda or Backend.OpenCL || run.Device is not null)
            source.Require(DeviceChoice.Named(run), run.Threads);
        else if (run.Backend == Backend.Auto && workload.CpuSeconds >= LeastSecondsForGpu && DeviceChoice.Best(run) is { } best)
            source.Consider(best, run.Threads, workload);
        return source;
    }
}

/// <summary>The kernels of one solve. Safe on any thread; dispose it after the kernels that it made.</summary>
internal sealed class KernelSource<TBatch, TScore>(KernelFamily<TBatch, TScore> family, Backend cpuBackend) : IDisposable
    where TBatch : IBatch
    where TScore : unmanaged
{
    private DeviceSession? _session;

    /// <summary>Where the kernels run now: after a fault under <c>auto</c>, on the CPU.</summary>
    public Backend Backend => IsOnDevice ? _session!.Choice.Backend : cpuBackend;

    /// <summary>Whether to gather large batches, rather than take a faster path that only a CPU has.</summary>
    public bool IsOnDevice => _session is { HasFallenBack: false };

    public IReadOnlyList<string> Warnings => _session?.Warnings ?? [];

    /// <summary>A kernel for one thread. On a named device, its <c>Score</c> may throw <see cref="DeviceFaultException"/>.</summary>
    public IKernel<TBatch, TScore> Create() => Create(family);

    /// <summary>As <see cref="Create()"/>, for a second kernel of the same solve, on the same back end and device.</summary>
    public IKernel<TOtherBatch, TOtherScore> Create<TOtherBatch, TOtherScore>(KernelFamily<TOtherBatch, TOtherScore> other)
        where TOtherBatch : IBatch
        where TOtherScore : unmanaged =>
        IsOnDevice ? new GuardedKernel<TOtherBatch, TOtherScore>(other, _session!)
        : cpuBackend == Backend.Scalar ? other.Scalar()
        : other.Simd();

    /// <summary>Adds the back end, its warnings and any fault to a solver's outcome. Call it once the work has ended.</summary>
    public SolveOutcome Describe(SolveOutcome outcome)
    {
        outcome = outcome with { Backend = Backend, Warnings = [.. outcome.Warnings, .. Warnings] };
        return _session?.Fault is { } fault ? outcome with { StoppedBy = StopReason.DeviceFault, Reason = fault } : outcome;
    }

    public void Dispose() => _session?.Dispose();

    internal void Require(DeviceChoice choice, int threads)
    {
        _session = new DeviceSession(choice, threads, mayFallBack: false);
        try
        {
            family.Gpu(_session.Device).Dispose();
        }
        catch (Exception error)
        {
            Dispose();
            throw new InputException($"{choice} cannot run this problem: {error.Message} Use --backend simd.", error);
        }
    }

    internal void Consider(DeviceChoice choice, int threads, Workload<TBatch> workload)
    {
        _session = new DeviceSession(choice, threads, mayFallBack: true);
        if (DeviceTrial.IsFaster(family, _session, workload, threads))
            return;
        Dispose();
        if (!_session.HasFallenBack)
            _session = null;
    }
}

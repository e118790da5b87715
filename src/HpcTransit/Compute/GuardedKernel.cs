using HpcTransit.Kernels;

namespace HpcTransit.Compute;

/// <summary>
/// A GPU kernel under watch. Its first batch is scored on the CPU too, and so is any batch over twice the largest checked,
/// since a solver's first is often a single item, and one batch in every <see cref="RecheckEvery"/>.
/// </summary>
internal sealed class GuardedKernel<TBatch, TScore> : IKernel<TBatch, TScore>
    where TBatch : IBatch
    where TScore : unmanaged
{
    private const int RecheckEvery = 4096;
    private readonly KernelFamily<TBatch, TScore> _family;
    private readonly DeviceSession _session;
    private readonly IKernel<TBatch, TScore>? _gpu;
    private IKernel<TBatch, TScore>? _cpu;
    private TScore[] _expected = [];
    private long _largestChecked;
    private long _batches;

    public GuardedKernel(KernelFamily<TBatch, TScore> family, DeviceSession session)
    {
        (_family, _session) = (family, session);
        try
        {
            _gpu = family.Gpu(session.Device);
        }
        catch (Exception error)
        {
            session.Fail($"could not start: {error.Message}");
        }
    }

    public int PreferredBatchSize => _session.HasFailed ? 1 : _gpu!.PreferredBatchSize;

    private IKernel<TBatch, TScore> Cpu => _cpu ??= _family.Simd();

    public void Score(TBatch batch, Span<TScore> scores)
    {
        if (!_session.HasFailed && TryDevice(batch, scores) && PassesCheck(batch, scores))
            return;
        if (_session.Fault is { } fault)
            throw new DeviceFaultException(fault);
        Cpu.Score(batch, scores);
    }

    public void Dispose()
    {
        _cpu?.Dispose();
        DeviceSession.Release(_gpu);
    }

    private bool TryDevice(TBatch batch, Span<TScore> scores)
    {
        try
        {
            _gpu!.Score(batch, scores);
            return true;
        }
        catch (Exception error)
        {
            // Drivers fail in too many ways to list.
            _session.Fail($"failed: {error.Message}");
            return false;
        }
    }

    private bool PassesCheck(TBatch batch, ReadOnlySpan<TScore> scores)
    {
        if (++_batches % RecheckEvery != 0 && batch.Count <= 2 * _largestChecked)
            return true;
        _largestChecked = Math.Max(_largestChecked, batch.Count);
        Buffers.Grow(ref _expected, batch.Count);
        Span<TScore> expected = _expected.AsSpan(0, batch.Count);
        Cpu.Score(batch, expected);
        int item = _family.FirstDifference(expected, scores);
        if (item >= 0)
            _session.Fail($"disagrees with the CPU: it gave {scores[item]} for {expected[item]}");
        return item < 0;
    }
}

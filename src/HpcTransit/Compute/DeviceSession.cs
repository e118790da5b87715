using HpcTransit.Kernels.Gpu;

namespace HpcTransit.Compute;

/// <summary>A device for the length of one solve. Its first fault, on any thread, retires it for all.</summary>
internal sealed class DeviceSession(DeviceChoice choice, int users, bool mayFallBack) : IDisposable
{
    private readonly Lazy<GpuDevice> _device = new(() => choice.Info.Open(users));
    private volatile string? _failure;
    private long _scored;

    public DeviceChoice Choice => choice;

    public GpuDevice Device => _device.Value;

    /// <summary>The items whose scores it has handed to the solver.</summary>
    public long Scored => Volatile.Read(ref _scored);

    public bool HasFailed => _failure is not null;

    public bool HasFallenBack => mayFallBack && HasFailed;

    /// <summary>What stopped a device that was asked for by name.</summary>
    public string? Fault =>
        HasFailed && !mayFallBack ? $"{_failure} The search stopped there; --backend simd avoids the device." : null;

    public IReadOnlyList<string> Warnings => HasFallenBack ? [$"{_failure} The work went on with the CPU."] : [];

    public void CountScored(long items) => Interlocked.Add(ref _scored, items);

    public void Fail(string what)
    {
        if (Interlocked.CompareExchange(ref _failure, $"{choice} {what.TrimEnd().TrimEnd('.')}.", null) is null && _device.IsValueCreated)
            Device.Retire();
    }

    public void Dispose()
    {
        if (_device.IsValueCreated)
            Release(_device.Value);
    }

    /// <summary>
    /// A driver may fail when things are freed. By then no score depends on it, and the user must not lose the answer.
    /// </summary>
    public static void Release(IDisposable? resource)
    {
        try
        {
            resource?.Dispose();
        }
        catch (Exception)
        {
        }
    }
}

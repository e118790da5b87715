using HpcTransit.Compute;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>Times kernels, city by city. No row is timed until its scores have matched the scalar kernel's.</summary>
internal sealed class BenchRunner(BenchOptions options, Action<BenchRow> onRow, CancellationToken cancellation) : IDisposable
{
    /// <summary>A batch size of our own choosing is passed over where one call would take more than so many rows' time.</summary>
    private const int LongestCallInRows = 4;

    /// <summary>The runtime replaces hot code by optimised code only after a delay.</summary>
    private const double WarmUpSeconds = 0.3;

    private readonly Dictionary<BenchTarget, GpuDevice?> _devices = [];
    private readonly Dictionary<(BenchTarget, IBenchKernel), TimeSpan> _compileTimes = [];
    private readonly List<string> _warnings = [], _faults = [];

    /// <summary>The outcome's warnings say what was left out, and its reason which back ends failed or disagreed.</summary>
    public static SolveOutcome Run(
        BenchOptions options, IEnumerable<BenchCity> cities, Action<BenchRow> onRow, CancellationToken cancellation)
    {
        using var runner = new BenchRunner(options, onRow, cancellation);
        foreach (BenchCity city in cities)
        {
            foreach (IBenchKernel kernel in options.Kernels)
                runner.Compare(kernel, city);
        }

        return new SolveOutcome(SolveStatus.Feasible, runner._faults.Count > 0 ? StopReason.DeviceFault : StopReason.Completed)
        {
            Reason = runner._faults.Count > 0 ? string.Join('\n', runner._faults) : null,
            Warnings = runner._warnings,
        };
    }

    public void Dispose()
    {
        foreach (GpuDevice? device in _devices.Values)
            device?.Dispose();
    }

    private void Compare(IBenchKernel kernel, BenchCity city)
    {
        if (Prepare(kernel, city) is not { } work)
            return;
        foreach (BenchTarget target in options.Targets)
            TryMeasure(new BenchRow(kernel, city.Scenario.Network.StopCount, target, 1, 1, 0), work);
    }

    private BenchCase? Prepare(IBenchKernel kernel, BenchCity city)
    {
        try
        {
            return kernel.Prepare(city);
        }
        catch (InputException error)
        {
            _warnings.Add($"{kernel.Name} is left out: {error.Message}");
            return null;
        }
    }

    private void TryMeasure(BenchRow setting, BenchCase work)
    {
        string what = $"{setting.Kernel.Name} on {setting.Target}, {setting.Stops:N0} stops,";
        try
        {
            Measure(setting, work);
        }
        catch (NotSupportedException error)
        {
            _warnings.Add($"{what} is left out: {error.Message}");
        }
        catch (Exception error)
            when (error is DeviceFaultException || (setting.Target.Choice is not null && error is not OperationCanceledException))
        {
            _faults.Add($"{what} failed. {error.Message}");
        }
    }

    private void Measure(BenchRow setting, BenchCase work)
    {
        BenchTarget target = setting.Target;
        if (!_devices.TryGetValue(target, out GpuDevice? device))
            _devices[target] = device = target.Open(options.Threads.Max());

        IEnumerable<int> threadCounts = options.Threads, sizes = options.BatchSizes ?? setting.Kernel.CpuBatchSizes;

        // Scalar on one thread is the base of the speed-ups. It gains nothing from a batch that is meant for a GPU.
        if (target.Backend == Backend.Scalar)
            (threadCounts, sizes) = (threadCounts.Prepend(1), sizes.Select(size => Math.Min(size, setting.Kernel.CpuBatchSizes[^1])));
        if (device is not null && options.BatchSizes is null)
            sizes = sizes.Append(CountingCompileTime(setting, device, () => work.PreferredBatchSize(device)));

        foreach (int threads in threadCounts.Distinct())
        {
            double rate = double.PositiveInfinity;
            foreach (int size in sizes.Distinct().Order())
            {
                cancellation.ThrowIfCancellationRequested();
                if (options.BatchSizes is null && threads * size / rate > LongestCallInRows * options.RowSeconds)
                    break;
                BenchRow row = Time(setting with { Threads = threads, BatchSize = size }, work, device);
                rate = row.PerSecond;
                onRow(row);
            }
        }
    }

    private BenchRow Time(BenchRow row, BenchCase work, GpuDevice? device)
    {
        var workers = new List<IBenchWorker>();
        try
        {
            bool isCold = _compileTimes.TryAdd((row.Target, row.Kernel), TimeSpan.Zero);
            while (workers.Count < row.Threads)
                workers.Add(CountingCompileTime(row, device, () => work.Start(row.Target.Backend, device, row.BatchSize)));
            if (isCold && device is null)
                BenchClock.Rate(workers, Math.Min(WarmUpSeconds, LongestCallInRows * options.RowSeconds));

            // Launches grow over the first calls, and a driver may compile again for a new shape.
            if (device is not null)
                BenchClock.Rate(workers, options.RowSeconds / 4);
            return row with
            {
                PerSecond = row.BatchSize * BenchClock.Rate(workers, options.RowSeconds),
                CompileSeconds = device is null ? null : _compileTimes[(row.Target, row.Kernel)].TotalSeconds,
                TransferSeconds = device is null ? null : BenchClock.TransferSeconds(workers[0], device, options.RowSeconds / 4),
            };
        }
        finally
        {
            workers.ForEach(worker => worker.Dispose());
        }
    }

    private T CountingCompileTime<T>(BenchRow row, GpuDevice? device, Func<T> action)
    {
        TimeSpan before = device?.CompileTime ?? default;
        T result = action();
        if (device is not null)
            _compileTimes[(row.Target, row.Kernel)] =
                _compileTimes.GetValueOrDefault((row.Target, row.Kernel)) + device.CompileTime - before;
        return result;
    }
}

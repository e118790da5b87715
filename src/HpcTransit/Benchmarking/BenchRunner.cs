using HpcTransit.Compute;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>Times kernels and then searches, city by city. No kernel is timed until its scores have matched the scalar kernel's.</summary>
internal sealed class BenchRunner(BenchOptions options, BenchLog log, CancellationToken cancellation) : IDisposable
{
    /// <summary>A batch size of our own choosing is passed over where one call would take more than so many rows' time.</summary>
    private const int LongestCallInRows = 4;

    /// <summary>The runtime replaces hot code by optimised code only after a delay.</summary>
    private const double WarmUpSeconds = 0.3;

    private readonly Dictionary<BenchTarget, GpuDevice?> _devices = [];
    private readonly Dictionary<(BenchTarget, IBenchKernel), TimeSpan> _compileTimes = [];

    public static void Run(BenchOptions options, IEnumerable<BenchCity> cities, BenchLog log, CancellationToken cancellation)
    {
        using var runner = new BenchRunner(options, log, cancellation);
        foreach (BenchCity city in cities)
        {
            foreach (IBenchKernel kernel in options.Kernels)
                runner.Compare(kernel, city);
            foreach (BenchSearch search in options.Searches)
                new SearchRace(search, city, options, log, cancellation).Run();
        }
    }

    public void Dispose()
    {
        foreach (GpuDevice? device in _devices.Values)
            DeviceSession.Release(device);
    }

    private void Compare(IBenchKernel kernel, BenchCity city)
    {
        if (Prepare(kernel, city) is not { } work)
            return;
        log.Begin(kernel.Name, city);
        foreach (BenchTarget target in options.Targets.Where(target => !log.IsLost(target)))
            TryMeasure(new BenchRow(kernel, city.Stops, target, 1, 1, 0), work);
    }

    private BenchCase? Prepare(IBenchKernel kernel, BenchCity city)
    {
        try
        {
            return kernel.Prepare(city);
        }
        catch (InputException error)
        {
            log.LeaveOut(kernel.Name, error.Message);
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
            log.LeaveOut(what, error.Message);
        }
        catch (DeviceFaultException error)
        {
            log.Fail(what, error.Message);
        }
        catch (Exception error) when (setting.Target.Choice is not null && error is not OperationCanceledException)
        {
            // Drivers fail in too many ways to list, and some of them leave the device sound.
            string cause = error.GetBaseException().Message;
            if (StillAnswers(setting.Target))
                log.Fail(what, cause);
            else
                log.Lose(setting.Target, what, cause);
        }
    }

    private bool StillAnswers(BenchTarget target)
    {
        try
        {
            _devices.GetValueOrDefault(target)?.Accelerator.Synchronize();
            return _devices.ContainsKey(target);
        }
        catch (Exception)
        {
            return false;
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
                log.Rows.Enqueue(row);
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
            (double batchesPerSecond, int[] items) = BenchClock.Rate(workers, options.RowSeconds);
            return row with
            {
                PerSecond = row.BatchSize * batchesPerSecond,
                DistinctItems = work.CountDistinct(items),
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

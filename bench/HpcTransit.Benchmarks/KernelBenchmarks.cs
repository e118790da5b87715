using BenchmarkDotNet.Attributes;
using HpcTransit.Benchmarking;

namespace HpcTransit.Benchmarks;

/// <summary>The comparison of <c>hpctransit bench</c>: every <see cref="IBenchKernel"/> on every back end that is found.</summary>
[Config(typeof(RateColumns))]
public class KernelBenchmarks
{
    private IBenchWorker[] _workers = [];

    public static IEnumerable<KernelSetting> Settings => KernelSetting.All.Value;

    [ParamsSource(nameof(Settings))]
    public KernelSetting Setting { get; set; } = null!;

    /// <summary>Starting a worker checks its scores against the scalar kernel's.</summary>
    [GlobalSetup]
    public void Start() => _workers =
        [.. Enumerable.Range(0, Setting.Threads)
            .Select(_ => Setting.Work.Start(Setting.Target.Backend, Setting.Device, Setting.BatchSize))];

    [GlobalCleanup]
    public void Stop() => Array.ForEach(_workers, worker => worker.Dispose());

    /// <summary>One batch on each thread. With several, what is allocated is the thread pool's.</summary>
    [Benchmark]
    public void Score()
    {
        if (_workers is [var only])
            only.ScoreNext();
        else
            Parallel.ForEach(_workers, static worker => worker.ScoreNext());
    }
}

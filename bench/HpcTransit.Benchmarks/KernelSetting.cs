using HpcTransit.Benchmarking;
using HpcTransit.Examples;
using HpcTransit.Formats;
using HpcTransit.Formats.Plans;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarks;

/// <summary>One row of the comparison: a kernel, a city, a back end, threads and a batch size.</summary>
public sealed class KernelSetting
{
    private KernelSetting(string subject, BenchCase work, (BenchTarget, GpuDevice?) place, int threads, int batchSize) =>
        (Subject, Work, (Target, Device), Threads, BatchSize) = (subject, work, place, threads, batchSize);

    internal string Subject { get; }

    internal BenchCase Work { get; }

    internal BenchTarget Target { get; }

    internal GpuDevice? Device { get; }

    internal int Threads { get; }

    internal int BatchSize { get; }

    internal static Lazy<KernelSetting[]> All { get; } = new(() => [.. Combine()]);

    public override string ToString() => $"{Subject} {Target} threads={Threads} batch={BatchSize}";

    private static IEnumerable<KernelSetting> Combine()
    {
        // Devices stay open until the process ends.
        (BenchTarget Target, GpuDevice? Device)[] targets =
            [.. BenchTarget.For(new RunOptions()).Select(target => (target, target.Open(Environment.ProcessorCount)))];
        return
            from city in Cities()
            from kernel in IBenchKernel.All
            let work = TryPrepare(kernel, city.City)
            where work is not null
            from place in targets
            from threads in new[] { 1, Environment.ProcessorCount }.Distinct()
            let cpuBatch = kernel.CpuBatchSizes[^1]
            from size in place.Device is null ? [cpuBatch] : new[] { cpuBatch, work.PreferredBatchSize(place.Device) }.Distinct()
            select new KernelSetting($"{kernel.Name} {city.Name}", work, place, threads, size);
    }

    private static BenchCase? TryPrepare(IBenchKernel kernel, BenchCity city)
    {
        try
        {
            return kernel.Prepare(city);
        }
        catch (InputException error)
        {
            Console.WriteLine($"// {kernel.Name} is left out: {error.Message}");
            return null;
        }
    }

    private static IEnumerable<(string Name, BenchCity City)> Cities()
    {
        foreach (int stops in (int[])[100, 400])
            yield return ($"city{stops}", new BenchCity(CityGenerator.Create(stops)));
        if (Environment.GetEnvironmentVariable("HPCTRANSIT_DATA") is not { Length: > 0 } data)
            yield break;
        Scenario scenario = ScenarioReader.Read(Path.Combine(data, "benchmarks", "mumford3"));
        yield return ("mumford3", new BenchCity(scenario,
            PlanReader.Read(Path.Combine(data, "benchmarks", "route-sets", "mumford3_john2016_pareto.txt"), scenario.Network)));
    }
}

using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HpcTransit.Benchmarks;
using HpcTransit.Benchmarks.Records;
using Perfolizer.Horology;

if (args is ["records", string data, .. var only])
{
    RecordsCommand.Run(data, only.FirstOrDefault(""));
    return 0;
}

if (args is ["scaling"])
{
    ScalingCommand.Run();
    return 0;
}

// In one process and with short iterations, so that a few hundred cases take minutes and a device is opened once.
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithId("Short")
    .WithWarmupCount(3).WithIterationCount(5).WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithMinInvokeCount(1).WithUnrollFactor(1).WithEvaluateOverhead(false);
IConfig config = DefaultConfig.Instance.AddJob(job.AsDefault()).AddDiagnoser(MemoryDiagnoser.Default)
    .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(60));

Summary[] summaries = [.. BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config)];
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;

using System.Text.Json.Nodes;
using HpcTransit.Benchmarking;
using HpcTransit.Formats;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class BenchTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryBackEndThreadCountAndBatchSizeGetsARow()
    {
        KernelForms.SkipWithoutOpenCl();
        JsonNode[] rows = [.. Tool.Json(
            "bench", "example:mandl", "--lines", _folder.Write("plan.txt", EvaluateTests.Mandl1980), "--kernel", "journeys",
            "--backend", "opencl", "--threads", "1,2", "--batch", "1,5", "--row-time", "0.001",
            "--out", _folder["out"])["results"].AsArray()];

        Assert.Equal(
            from backend in (string[])["scalar", "simd", "opencl"]
            from threads in (int[])[1, 2]
            from batch in (int[])[1, 5]
            select (backend, threads, batch),
            rows.Select(row => ((string)row["backend"], (int)row["threads"], (int)row["batch"])));
        Assert.All(rows, row =>
        {
            Assert.Equal((double)row["perSecond"] / rows[..2].Max(scalar => (double)scalar["perSecond"]), (double)row["speedUp"]);
            Assert.Equal(
                (string)row["backend"] == "opencl", (double?)row["compileSeconds"] > 0 && (double?)row["transferSeconds"] > 0);
        });
        Assert.Equal(1 + rows.Length, File.ReadAllLines(_folder["out/bench.csv"]).Length);
    }

    [Fact]
    public void ADeviceThatDisagreesIsReportedAndNotTimed()
    {
        var run = new RunOptions { Backend = Backend.OpenCL }.With(FakeGpus.IdleAfter(0));
        var options = new BenchOptions([new JourneyBench()], BenchTarget.For(run), [1]) { RowSeconds = 0.001, BatchSizes = [4] };
        var rows = new List<BenchRow>();
        var city = new BenchCity(ScenarioReader.Read("example:mandl"));

        SolveOutcome outcome = BenchRunner.Run(options, [city], rows.Add, TestContext.Current.CancellationToken);

        Assert.Equal([Backend.Scalar, Backend.Simd], rows.Select(row => row.Target.Backend));
        Assert.Contains("where the scalar kernel gave", outcome.Reason);
        Assert.Equal(StopReason.DeviceFault, outcome.StoppedBy);
    }

    [Fact]
    public void TheTimeLimitEndsALongRunAndSaysSo()
    {
        JsonNode result =
            Tool.Json("bench", "example:mandl", "--backend", "simd", "--threads", "1", "--row-time", "1", "--time-limit", "0.01");

        Assert.Equal(("time-limit", "Not every row was measured."), ((string)result["stoppedBy"], (string)result["warnings"][0]));
    }

    [Theory]
    [InlineData("--kernel journey", "journeys")]
    [InlineData("--batch 0", "--batch takes whole numbers")]
    [InlineData("--threads 1,x", "not 'x'")]
    [InlineData("--row-time 0", "--row-time must be")]
    [InlineData("--lines plan.txt", "need the scenario")]
    [InlineData("example:mandl --stops 50", "--stops sizes the generated cities")]
    [InlineData("--backend simd --device 0", "--device picks a GPU")]
    public void BadOptionsAreRefused(string arguments, string message) =>
        Assert.Contains(message, Tool.Refusal(["bench", .. arguments.Split(' ')]));

    [Fact]
    public void DevicesListsEveryBackEndWithADeviceOrAReason()
    {
        JsonArray devices = Tool.Json("devices")["devices"].AsArray();

        Assert.Equal(["scalar", "simd", "cuda", "opencl"], devices.Select(device => (string)device["backend"]).Distinct());
        Assert.All(devices, device => Assert.NotEmpty((string)device[(bool)device["available"] ? "name" : "reason"]));
    }
}

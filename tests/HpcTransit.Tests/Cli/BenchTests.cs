using System.Text.Json.Nodes;
using HpcTransit.Benchmarking;
using HpcTransit.Formats;
using HpcTransit.Model;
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
        var log = new BenchLog(_ => { });
        var city = new BenchCity(ScenarioReader.Read("example:mandl"));

        BenchRunner.Run(options, [city], log, TestContext.Current.CancellationToken);

        // A time limit that follows must not hide the fault.
        SolveOutcome outcome = log.Outcome(StopReason.TimeLimit);
        Assert.Equal([Backend.Scalar, Backend.Simd], log.Rows.Select(row => row.Target.Backend));
        Assert.Contains("where the scalar kernel gave", outcome.Reason);
        Assert.Equal(StopReason.DeviceFault, outcome.StoppedBy);
    }

    [Fact]
    public void AnOpenClDeviceThatFailsLeavesTheRowsOfTheCpu()
    {
        var run = new RunOptions { Backend = Backend.OpenCL }.With(FakeGpus.LostAfter(1));
        var options = new BenchOptions([new JourneyBench(), new CostBench()], BenchTarget.For(run), [2]) { RowSeconds = 0.001 };
        var log = new BenchLog(_ => { });

        BenchRunner.Run(options, [new BenchCity(ScenarioReader.Read("example:mandl"))], log, TestContext.Current.CancellationToken);

        Assert.Equal(["journeys", "cost"], log.Rows.Where(row => row.Target == BenchTarget.Simd).Select(row => row.Kernel.Name).Distinct());
        Assert.StartsWith("journeys on opencl, 15 stops, failed: The device was lost.", log.Outcome(StopReason.Completed).Reason);
    }

    [Fact]
    public void APlanThatIsGivenTwiceCountsOnce()
    {
        Plan one = new([new Line([0, 1, 2])]), other = new([new Line([0, 1])]);
        var options = new BenchOptions([new JourneyBench()], [BenchTarget.Scalar], [1]) { RowSeconds = 0.001, BatchSizes = [8] };
        var log = new BenchLog(_ => { });
        var city = new BenchCity(ScenarioReader.Read("example:mandl"), [one, other, new Plan(one.Lines, "A copy")]);

        BenchRunner.Run(options, [city], log, TestContext.Current.CancellationToken);

        Assert.Equal(2, Assert.Single(log.Rows).DistinctItems);
    }

    [Fact]
    public void OnlyTheItemsOfTheTimedCallsCount()
    {
        var city = new BenchCity(ScenarioReader.Read("example:mandl"));
        using IBenchWorker worker = new JourneyBench().Prepare(city).Start(Backend.Simd, null, batchSize: 1);

        Assert.Equal([0], BenchClock.Rate([worker], seconds: 0).Items);
    }

    [Fact]
    public void TheTripCoverageMatrixAndTheQuickestCoverageHaveRowsOnEveryBackEnd()
    {
        CudaStandIn.SkipWithout();
        JsonNode result = Tool.Json("bench", "--stops", "12", "--kernel", "trip-coverage,coverage-quickest", "--backend", "cuda",
            "--threads", "1", "--batch", "3", "--row-time", "0.001");

        Assert.Equal(
            from kernel in (string[])["trip-coverage", "coverage-quickest"]
            from backend in (string[])["scalar", "simd", "cuda"]
            select (kernel, backend),
            result["results"].AsArray().Select(row => ((string)row["kernel"], (string)row["backend"])));
        Assert.All(result["results"].AsArray(), row => Assert.InRange((int)row["distinct"], 1, 256));
        Assert.Empty(result["searches"].AsArray());
    }

    [Fact]
    public void EverySearchIsTimedToTheValueOfTheSimdRun()
    {
        JsonNode result = Tool.Json("bench", "--stops", "12", "--search", "trip-time,cost,genetic,door-to-door", "--search-time", "0.05",
            "--backend", "simd", "--threads", "1", "--out", _folder["out"]);

        JsonNode[] rows = [.. result["searches"].AsArray()];
        Assert.Equal(
            from search in BenchSearch.All from backend in (string[])["scalar", "simd"] select (search.Name, backend),
            rows.Select(row => ((string)row["search"], (string)row["backend"])));
        Assert.All(rows.Chunk(2), pair =>
        {
            (JsonNode scalar, JsonNode simd) = (pair[0], pair[1]);
            Assert.Equal((true, 1, (double)scalar["goal"]), ((bool)simd["reached"], (double)simd["speedUp"], (double)simd["goal"]));
            Assert.True((double)simd["value"] <= 1.000001 * (double)simd["goal"]);
            Assert.Equal((bool)scalar["reached"] ? (double)simd["seconds"] / (double)scalar["seconds"] : null, (double?)scalar["speedUp"]);
        });
        Assert.Empty(result["results"].AsArray());
        Assert.Equal(1 + rows.Length, File.ReadAllLines(_folder["out/searches.csv"]).Length);
    }

    [Fact]
    public void TheTimeLimitEndsALongRunAndSaysSo()
    {
        JsonNode result =
            Tool.Json("bench", "example:mandl", "--backend", "simd", "--threads", "1", "--row-time", "1", "--time-limit", "0.01");

        Assert.Equal("time-limit", (string)result["stoppedBy"]);
        Assert.Equal("Not every row was measured.", (string)result["warnings"].AsArray()[^1]);
    }

    [Theory]
    [InlineData("--kernel journey", "journeys")]
    [InlineData("--search genetics", "genetic")]
    [InlineData("--search cost --search-time 0", "--search-time must be")]
    [InlineData("--kernel cost --search-time 1", "name them with --search")]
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

using System.Diagnostics;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

/// <summary>What the commands say and keep when a driver fails. A fault lasts as long as its process, so each has its own.</summary>
public sealed class DriverFaultTests
{
    private const string TimedOut = "the launch timed out and was terminated";
    private const string Mismatch = "cuInit gave error 803, system has unsupported display driver / cuda driver combination";

    [Fact]
    public void BenchKeepsTheRowsOfTheCpuAndNamesALostDeviceOnce()
    {
        ToolRun run = OnStandIn("M_FAULT", "3",
            "bench example:mandl --kernel journeys,cost --backend cuda --threads 1 --batch 1 --row-time 0.001 --json");

        Assert.Equal((1, "device-fault"), (run.ExitCode, (string)run.Json["stoppedBy"]));
        Assert.Equal(
            [("journeys", "scalar"), ("journeys", "simd"), ("cost", "scalar"), ("cost", "simd")],
            run.Json["results"].AsArray().Select(row => ((string)row["kernel"], (string)row["backend"])));
        Assert.Contains("CUDA device 0 (Stand-in RTX) is lost", Assert.Single(run.Error.Split('\n'), line => line.Contains(TimedOut)));
    }

    [Theory]
    [InlineData("design example:mandl --objective cost --search ga --evaluations 2000")]
    [InlineData("align example:city --max-length 12 --time-limit 1")]
    [InlineData("select example:grid --budget 100")]
    public void ASolverNamesALostDevice(string command)
    {
        ToolRun run = OnStandIn("M_FAULT", "1", $"{command} --backend cuda --threads 1 --json");

        Assert.Equal((1, "device-fault"), (run.ExitCode, (string)run.Json["stoppedBy"]));
        Assert.Contains(TimedOut, run.Error);
    }

    [Theory]
    [InlineData("M_INIT", "803", "design example:mandl --backend cuda", 2, Mismatch)]
    [InlineData("M_INIT", "803", "devices", 0, "cuda    failed: libcuda.so.1 is there, but fails. " + Mismatch)]
    [InlineData("M_INIT", "803", "bench example:mandl --time-limit 0.001", 0, "warning: CUDA is not used: libcuda.so.1 is there")]
    [InlineData("M_INIT", "100", "design example:mandl --backend cuda", 2, "libcuda.so.1 reports no device")]
    public void ADriverThatDoesNotStartIsReportedWithItsCause(string variable, string value, string command, int exitCode, string message)
    {
        ToolRun run = OnStandIn(variable, value, command);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Output + run.Error);
    }

    [Theory]
    [InlineData("libcuda.so.1", "cuda")]
    [InlineData("libOpenCL.so.1", "opencl")]
    public void ALibraryThatCannotBeLoadedIsNotCalledMissing(string library, string backend)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux says why a library cannot be loaded.");
        using var folder = new TempFolder();
        folder.Write(library, "cut off");
        ProcessStartInfo start = Tool.StartInfo("design", "example:mandl", "--backend", backend);
        start.Environment["LD_LIBRARY_PATH"] = folder.Root;

        ToolRun run = Background.Run(start);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"It cannot be loaded: {folder[library]}: file too short.", run.Error);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALongRunUnderAutoWarnsOfADriverThatFailsButNotOfOneThatIsAbsent(bool hasFailed)
    {
        var run = new RunOptions
        {
            Evaluations = 200,
            TimeLimitSeconds = 600,
            Survey = api => new GpuSurvey([], "The cause.") { HasFailed = hasFailed && api == GpuApi.Cuda },
        };
        var options = new DesignOptions { Objective = DesignObjective.Cost, Search = DesignSearch.Ga, Run = run };

        DesignResult result = Designer.Solve(ScenarioReader.Read("example:mandl"), options, null, TestContext.Current.CancellationToken);

        Assert.Equal(hasFailed, result.Outcome.Warnings.Contains("CUDA is not used: The cause."));
    }

    private static ToolRun OnStandIn(string variable, string value, string command)
    {
        CudaStandIn.SkipWithout();
        ProcessStartInfo start = Tool.StartInfo(command.Split(' '));
        start.Environment[variable] = value;
        ToolRun run = Background.Run(start);
        Assert.DoesNotContain("   at ", run.Error);
        return run;
    }
}

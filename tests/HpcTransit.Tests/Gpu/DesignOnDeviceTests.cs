using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json.Nodes;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

public sealed class DesignOnDeviceTests
{
    // The smaller budget is all exact moves; most of the larger goes to guided ones.
    [Theory]
    [InlineData("2000")]
    [InlineData("8000")]
    public void OpenClGivesThePlanOfSimdOnMumford1(string evaluations)
    {
        KernelForms.SkipWithoutOpenCl();
        string[] design = ["design", TestData.Path("benchmarks/mumford1"), "--count", "15", "--min-stops", "10", "--max-stops", "30",
            "--seed", "3", "--evaluations", evaluations, "--chains", "8"];

        JsonNode simd = Tool.Json([.. design, "--backend", "simd", "--threads", "1"]);
        JsonNode openCl = Tool.Json([.. design, "--backend", "opencl", "--threads", "2"]);

        Assert.Equal(("simd", "opencl"), ((string)simd["backend"], (string)openCl["backend"]));
        Assert.Equal(simd["plans"].ToJsonString(), openCl["plans"].ToJsonString());
    }

    [Fact]
    public void ANamedDeviceThatIsLostStopsTheSearchWithItsBestPlan()
    {
        DesignResult start = Design(new RunOptions { Evaluations = 1 });

        DesignResult result =
            Design(new RunOptions { Backend = Backend.OpenCL, Evaluations = 1_000_000 }.With(FakeGpus.LostAfter(300)));

        Assert.Equal((SolveStatus.Feasible, StopReason.DeviceFault), (result.Outcome.Status, result.Outcome.StoppedBy));
        Assert.Contains("The device was lost.", result.Outcome.Reason);
        Assert.True(result.Plans[0].Metrics.AverageTripTime < start.Plans[0].Metrics.AverageTripTime);
    }

    [Fact]
    public void ANamedDeviceThatIsWrongFromTheStartStillLeavesAPlan()
    {
        DesignResult result = Design(new RunOptions { Backend = Backend.OpenCL, Evaluations = 1_000_000 }.With(FakeGpus.IdleAfter(0)));

        Assert.Equal(StopReason.DeviceFault, result.Outcome.StoppedBy);
        Assert.Contains("disagrees with the CPU", result.Outcome.Reason);
        Assert.True(result.Plans[0].IsFeasible);
    }

    [Fact]
    public void AutoLeavesAWrongDeviceAndGivesThePlanOfTheCpu()
    {
        var run = new RunOptions { Evaluations = 2000, TimeLimitSeconds = 600 };

        DesignResult cpu = Design(run with { Backend = Backend.Simd }), auto = Design(run.With(FakeGpus.IdleAfter(0)));

        Assert.Equal((Backend.Simd, StopReason.Evaluations), (auto.Outcome.Backend, auto.Outcome.StoppedBy));
        Assert.Contains(auto.Outcome.Warnings, warning => warning.Contains("disagrees with the CPU"));
        Assert.Equal(cpu.Plans[0].Plan.Lines.Select(line => line.Stops), auto.Plans[0].Plan.Lines.Select(line => line.Stops));
    }

    [Fact]
    public async Task ANamedBackEndWithNoDriverSaysWhatToInstall()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lets a process hide the OpenCL drivers.");
        using var noDrivers = new TempFolder();
        ProcessStartInfo start = Tool.StartInfo("design", "example:mandl", "--backend", "opencl");
        (start.Environment["OCL_ICD_VENDORS"], start.Environment["OCL_ICD_FILENAMES"]) = (noDrivers.Root, null);

        using Process process = Process.Start(start);
        string error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(2, process.ExitCode);
        Assert.Contains("Install your card's OpenCL driver", error);
    }

    [Fact]
    public void IlgpuIsNotLoadedForTheCpuOrASmallRun()
    {
        var fresh = new FreshContext();
        Assembly tool = fresh.LoadFromAssemblyPath(typeof(CommandRunner).Assembly.Location);
        MethodInfo run = tool.GetType(typeof(CommandRunner).FullName).GetMethod(nameof(CommandRunner.Run));
        object terminal = Activator.CreateInstance(
            tool.GetType(typeof(Terminal).FullName), TextWriter.Null, TextWriter.Null, CancellationToken.None);

        foreach (string backend in (string[])["scalar", "simd", "auto"])
            Assert.Equal(0, (int)run.Invoke(
                null, [(string[])["design", "example:mandl", "--evaluations", "100", "--backend", backend], terminal]));

        string[] loaded = [.. fresh.Assemblies.Select(assembly => assembly.GetName().Name)];
        Assert.Contains("HpcTransit.Kernels", loaded);
        Assert.DoesNotContain("ILGPU", loaded);
    }

    private static DesignResult Design(RunOptions run) =>
        Designer.Solve(ScenarioReader.Read("example:mandl"), new DesignOptions { Run = run with { Chains = 4 } },
            cancellation: TestContext.Current.CancellationToken);

    /// <summary>Loads the tool and its packages anew, as a process of its own would.</summary>
    private sealed class FreshContext : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName name) =>
            Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll") is var path && File.Exists(path)
                ? LoadFromAssemblyPath(path)
                : null;
    }
}

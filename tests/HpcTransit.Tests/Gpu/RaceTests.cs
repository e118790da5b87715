using System.Diagnostics;
using System.Text.RegularExpressions;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Tests.Support;
using ILGPU;
using Group = ILGPU.Group;

namespace HpcTransit.Tests.Gpu;

/// <summary>PoCL runs a group's threads in turn, and so passes code that lacks a barrier. Oclgrind does not.</summary>
public sealed partial class RaceTests
{
    private const string Oclgrind = "Oclgrind";
    private static readonly GpuProgram<ArrayView<int>> Racy = new(ReverseWithoutBarrier);

    [Fact]
    public async Task OclgrindFindsNoFaultInAnyProgramButThePlantedRace()
    {
        if (Environment.GetEnvironmentVariable(KernelForms.DeviceVariable) == Oclgrind)
        {
            // This is the copy of the test that runs inside Oclgrind.
            GpuProgramTests.RunEveryProgramOn(KernelForms.OpenCl.Accelerator.Device);
            LaunchPlantedRace();
            return;
        }

        Assert.SkipWhen(Programs.Find("oclgrind") is null, "Oclgrind is not installed.");
        var start = new ProcessStartInfo("oclgrind", [
            "--data-races", "--uniform-writes", "--local-mem-size", "49152",
            "dotnet", typeof(RaceTests).Assembly.Location, "-failSkips", "-parallel", "none", "-class", typeof(RaceTests).FullName])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [KernelForms.DeviceVariable] = Oclgrind },
        };

        using Process run = Process.Start(start);
        Task<string> findings = run.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        string output = await run.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await run.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.True(run.ExitCode == 0, output);
        string log = await findings;
        string[] blamed = [.. KernelName().Matches(log).Select(match => match.Groups[1].Value).Distinct()];
        Assert.Contains("data race", log);
        Assert.True(blamed is [var only] && only.Contains(nameof(ReverseWithoutBarrier)), $"{string.Join(", ", blamed)}\n{log}");
    }

    private static void LaunchPlantedRace()
    {
        using var queue = new GpuQueue(KernelForms.OpenCl);
        queue.Launch(Racy, new GpuGrid(1, 2), queue.Scratch<int>(2));
    }

    private static void ReverseWithoutBarrier(int firstGroup, ArrayView<int> result)
    {
        ArrayView<int> cells = SharedMemory.Allocate<int>(2);
        cells[Group.IdxX] = firstGroup + Group.IdxX;
        result[Group.IdxX] = cells[1 - Group.IdxX];
    }

    [GeneratedRegex(@"Kernel:\s+(\w+)")]
    private static partial Regex KernelName();
}

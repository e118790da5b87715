using System.Diagnostics;
using System.Runtime.Intrinsics;
using HpcTransit.Kernels.Simd;

namespace HpcTransit.Tests.Kernels;

/// <summary>The instruction set is fixed when a process starts, so the SIMD suites run again in processes with less of it.</summary>
public sealed class InstructionSetTests
{
    internal const string WidestVariable = "HPCTRANSIT_TEST_WIDEST_VECTOR";

    [Theory]
    [InlineData("DOTNET_EnableAVX512", 256)]
    [InlineData("DOTNET_EnableAVX2", 128)]
    [InlineData("DOTNET_EnableHWIntrinsic", 0)]
    public async Task TheSimdSuitesPassWithout(string setting, int widestVector)
    {
        string[] suites =
        [
            typeof(JourneyKernelTests).FullName, typeof(IncrementalJourneyKernelTests).FullName, typeof(JourneySketchTests).FullName,
            typeof(CoverageKernelTests).FullName, typeof(CostKernelTests).FullName, typeof(CatchmentKernelTests).FullName,
            typeof(StrategyKernelTests).FullName, typeof(CostSketchTests).FullName,
        ];
        var start = new ProcessStartInfo(
            "dotnet", [typeof(InstructionSetTests).Assembly.Location, .. suites.SelectMany(suite => (string[])["-class", suite])])
        {
            RedirectStandardOutput = true,
            Environment = { [setting] = "0", [WidestVariable] = $"{widestVector}" },
        };

        using Process process = Process.Start(start);
        string output = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.True(process.ExitCode == 0, output);
        Assert.Matches("Total: [1-9]", output);
    }

    /// <summary>Fails a child process whose switch had no effect.</summary>
    internal static void AssertSwitchTookEffect()
    {
        if (int.TryParse(Environment.GetEnvironmentVariable(WidestVariable), out int widest))
            Assert.InRange(Vector128.IsHardwareAccelerated ? VectorWidth.Bits : 0, 0, widest);
    }
}

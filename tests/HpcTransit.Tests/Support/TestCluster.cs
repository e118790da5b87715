using System.Diagnostics;

namespace HpcTransit.Tests.Support;

/// <summary>The Slurm cluster that <c>.ci/cluster</c> starts. MPI runs in its network too, where there is only loopback.</summary>
internal static class TestCluster
{
    /// <summary>A program to run in the cluster. Skips the test where there is none.</summary>
    public static ProcessStartInfo Command(params string[] words)
    {
        string enter = Environment.GetEnvironmentVariable("HPCTRANSIT_CLUSTER");
        Assert.SkipWhen(string.IsNullOrEmpty(enter), "This needs Slurm and MPI: run the tests under .ci/cluster.");
        return new ProcessStartInfo(enter, words) { RedirectStandardOutput = true, RedirectStandardError = true };
    }

    public static string[] ToolWords(params string[] args) => ["dotnet", .. Tool.StartInfo(args).ArgumentList];

    /// <summary>The output of a program that must succeed.</summary>
    public static string Output(params string[] words)
    {
        ToolRun run = Background.Run(Command(words));
        Assert.True(run.ExitCode == 0, $"Exit code {run.ExitCode}: {run.Error}");
        return run.Output;
    }
}

using System.Diagnostics;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cluster;

/// <summary>What a one-node cluster cannot show. The mocks follow the manuals, and keep each cluster's queue in a file.</summary>
public sealed class MockSlurmTests : IDisposable
{
    private const string Prelude = """
        #!/bin/bash
        cd "$(dirname "$0")" || exit
        for word; do
          case $word in --clusters=*) named=${word#*=};; --quiet|-Q) quiet=1;; --wait|-W) wait=1;; esac
        done
        named=${named:-$SLURM_CLUSTERS}

        """;

    private const string Sbatch = """
        cat >/dev/null
        named=${named:-$SBATCH_CLUSTERS}
        cluster=${named##*,}
        echo "$* ${SBATCH_ARRAY_INX:+--array=$SBATCH_ARRAY_INX} ${SBATCH_WAIT:+--wait}" >>calls
        id=$((100 + $(wc -l <calls)))
        echo $id >>"queue-$cluster"
        [ -n "$quiet" ] || echo "$id${cluster:+;$cluster}"
        [ -z "$wait" ] || exit 3
        """;

    private const string Squeue = """
        [ -z "$named" ] || echo "CLUSTER: $named"
        [ -n "$SQUEUE_PARTITION" ] || cat "queue-$named" 2>/dev/null || true
        """;

    private const string Scontrol = """if [ "$named" = west ]; then echo "MaxArraySize = 1"; else echo "MaxArraySize = 1001"; fi""";

    private readonly TempFolder _folder = new();

    public MockSlurmTests()
    {
        foreach ((string name, string script) in new[] { ("sbatch", Sbatch), ("squeue", Squeue), ("scontrol", Scontrol) })
        {
            File.WriteAllText(_folder[name], Prelude + script);
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(_folder[name], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    private string[] Calls => File.ReadAllLines(_folder["calls"]);

    [Fact]
    public void QuietJobsOnAnotherClusterAreNotSubmittedTwice()
    {
        ToolRun first = Submit([], "--sbatch", "-M east,west --quiet");
        ToolRun second = Submit(new() { ["SQUEUE_PARTITION"] = "gpu", ["SLURM_CLUSTERS"] = "east" });

        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
        Assert.Contains("as jobs 101, 102, 103, 104, 105 on cluster west.", first.Output);
        Assert.Contains("Nothing was submitted: jobs 101, 102, 103, 104, 105 on cluster west", second.Output);
        Assert.Equal(5, Calls.Length);
        Assert.All(Calls[1..], call => Assert.Contains("--clusters=west ", call));
    }

    [Fact]
    public void OnlyTheMergeIsWaitedForAndGivesTheExitCode()
    {
        ToolRun run = Submit(new() { ["SBATCH_CLUSTERS"] = "east", ["SBATCH_WAIT"] = "1", ["SBATCH_ARRAY_INX"] = "0-9" });

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("The merge ended with code 3", run.Error);
        Assert.Equal([false, false, true], Calls.Select(call => call.Contains("--wait")));
        Assert.DoesNotContain("--array", Calls[^1]);
        Assert.Equal(["101;east", "102;east", "103;east"], File.ReadAllLines(_folder["out/slurm/jobs.txt"]));
    }

    public void Dispose() => _folder.Dispose();

    private ToolRun Submit(Dictionary<string, string> variables, params string[] options)
    {
        ProcessStartInfo start =
            Tool.StartInfo(["sweep", "example:mandl", "--vary", "count=5,6", "--out", _folder["out"], "--slurm", .. options]);
        variables["PATH"] = $"{_folder.Root}{Path.PathSeparator}{start.Environment["PATH"]}";
        foreach ((string name, string value) in variables)
            start.Environment[name] = value;
        return Background.Run(start);
    }
}

using System.Text.Json.Nodes;
using HpcTransit.Cli.Slurm;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cluster;

public class SlurmTests
{
    [Fact]
    public void SlurmGivesTheTablesOfOneMachineWhateverThePaths()
    {
        using var folder = new TempFolder();
        string city = folder["a 'city' $(touch run) `touch run`\n#SBATCH --hold"], shared = folder["100%j \"out\"; touch run"];
        Tool.Json("convert", "example:mandl", "--out", folder["city"]);
        Directory.Move(folder["city"], city);
        string[] sweep = ["sweep", city, "--vary", "count=5,6", "--seeds", "2", "--evaluations", "2000", "--chains", "2", "--out"];

        JsonArray jobs = Submit(folder, [.. sweep, shared, "--sbatch", "--time 5 --comment=two words"]);
        Tool.Json([.. sweep, folder["local"]]);
        WaitFor(jobs);

        // The cluster's arrays hold three tasks.
        Assert.Equal(["--array=0-2", "--array=0-0", "--array=0-2", "--array=0-0", null], jobs.Select(ArrayOf));
        Assert.Contains("Comment=two words", TestCluster.Output("scontrol", "show", "job", (string)jobs[^1]["id"]));
        Assert.All(["sweep.csv", "runs.csv", "lines.txt"], name =>
            Assert.Equal(File.ReadAllText(Path.Combine(folder["local"], name)), File.ReadAllText(Path.Combine(shared, name))));
        Assert.Equal(9, Directory.GetFiles(Path.Combine(shared, "slurm"), "*.log").Length);
        Assert.False(File.Exists(folder["run"]));
    }

    [Fact]
    public void SlurmGivesTheTablesOfOneMachineFromDoorToDoor()
    {
        using var folder = new TempFolder();
        string town = RedesignCases.Arguments(RedesignCases.Town, folder)[0];
        string[] files = ["--feed", Path.Combine(town, "gtfs.zip"), "--zones", Path.Combine(town, "zones.geojson")];
        string[] sweep = ["sweep", .. files, "--keep", "1", "--vary", "max-fleet=8,12", "--evaluations", "100", "--out"];

        JsonArray jobs = Submit(folder, [.. sweep, folder["shared"]]);
        Tool.Json([.. sweep, folder["local"]]);
        WaitFor(jobs);

        Assert.All(["sweep.csv", "runs.csv", "lines.csv", "sections.csv"], name =>
            Assert.Equal(File.ReadAllText(folder[$"local/{name}"]), File.ReadAllText(folder[$"shared/{name}"])));
    }

    [Fact]
    public void KilledTaskLosesOnlyItsOwnRunAndIsSubmittedAgain()
    {
        using var folder = new TempFolder();
        string[] sweep = ["sweep", "example:mandl", "--vary", "time-limit=0.1,8", "--out", "out"];
        JsonArray jobs = Submit(folder, sweep);
        string log = folder[$"out/slurm/round1-{jobs[0]["id"]}_1.log"];
        Background.WaitUntil(() => File.Exists(log) && File.ReadAllText(log).Contains("runs are done already"), "the slow task");
        TestCluster.Output("scancel", "--signal=KILL", "--full", $"{jobs[0]["id"]}_1");
        Assert.Empty(Submit(folder, sweep));
        WaitFor(jobs);

        Assert.Equal(["round1-point1-run1.json"], Directory.GetFiles(folder["out/runs"]).Select(Path.GetFileName));
        Assert.Contains("Missing from round 1: time-limit=8, seed 1 (shard 2/2).", File.ReadAllText(
            folder[$"out/slurm/merge-{jobs[^1]["id"]}.log"]));
        JsonArray again = Submit(folder, [.. sweep, "--sbatch", "--hold"]);
        TestCluster.Output(["scancel", .. again.Select(job => (string)job["id"])]);
        Assert.Equal(["--array=0-0", "--array=0-1", null], again.Select(ArrayOf));
        Assert.Contains("runs=(2)\n", (string)again[0]["script"]);
    }

    [Fact]
    public void DryRunShowsTheScriptsAndWritesNothing()
    {
        using var folder = new TempFolder();

        ToolRun run = Tool.Run("sweep", "example:mandl", "--vary", "count=5,6", "--out", folder["my out"], "--slurm", "--dry-run",
            "--sbatch", "-p short");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("-p short --array=0-1 --dependency=afterany:JOB1\n#!/bin/bash\n", run.Output);
        Assert.Contains($"--vary=count=5,6 '--out={folder["my out"]}'", run.Output);
        Assert.EndsWith("--merge", run.Output.TrimEnd());
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("--partition=a,b --time 1-00:00", "--partition=a,b", "--time=1-00:00")]
    [InlineData("-p gpu -c4 --exclusive", "-p", "gpu", "-c", "4", "--exclusive")]
    [InlineData("--comment='a b; $c' --nice=-5", "--comment=a b; $c", "--nice=-5")]
    [InlineData("--quiet --qui -vQH -W --wait-all-nodes=1 --qos=low", "-v", "-H", "--wait-all-nodes=1", "--qos=low")]
    [InlineData("-Mother --cluster other --cluster-constraint=big", "--cluster-constraint=big")]
    public void SbatchOptionsBecomeArguments(string text, params string[] expected) =>
        Assert.Equal(expected, new SbatchOptions([text]).Arguments);

    [Theory]
    [InlineData("--arr=1-3", "the sweep sets that itself")]
    [InlineData("-Hd afterok:1", "the sweep sets that itself")]
    [InlineData("--test-only", "--dry-run")]
    [InlineData("-V", "would submit nothing")]
    public void OptionsThatWouldBreakTheSweepAreRefused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => new SbatchOptions([text])).Message);

    private static string ArrayOf(JsonNode job) =>
        job["sbatch"].AsArray().Select(option => (string)option).SingleOrDefault(option => option.Contains("--array"));

    private static JsonArray Submit(TempFolder folder, string[] sweep) =>
        JsonNode.Parse(TestCluster.Output(["env", "--chdir", folder.Root,
            .. TestCluster.ToolWords([.. sweep, "--slurm", "--json"])]))["jobs"].AsArray();

    private static void WaitFor(JsonArray jobs) => Background.WaitUntil(
        () =>
        {
            Thread.Sleep(300);
            return TestCluster.Output("squeue", "--noheader", $"--jobs={jobs[^1]["id"]}").Length == 0;
        },
        "the merge");
}

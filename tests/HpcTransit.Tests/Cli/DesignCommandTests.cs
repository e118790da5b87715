using System.Diagnostics;
using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class DesignCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void RecordsTheDefaultsInForceAndSavesAPlanThatScoresTheSameAgain()
    {
        JsonNode result = Tool.Json("design", "example:mandl", "--evaluations", "3000", "--max-stops", "7", "--out", _folder["out"]);

        JsonNode options = result["options"];
        Assert.Equal((6, 7, 1, 4), ((int)options["count"], (int)options["max-stops"], (int)options["seed"], (int)options["chains"]));
        Assert.Equal(
            ("feasible", "evaluations", "simd"), ((string)result["status"], (string)result["stoppedBy"], (string)result["backend"]));
        foreach (string file in (string[])["out/lines.txt", "out/result.json"])
        {
            JsonNode again = Tool.Json("evaluate", "example:mandl", "--lines", _folder[file]);
            Assert.Equal(result["plans"][0]["metrics"].ToJsonString(), again["plans"][0]["metrics"].ToJsonString());
        }
    }

    [Fact]
    public void AStartIsReportedAgainstTheProposal()
    {
        string today = _folder.Write("today.txt", EvaluateTests.Mandl1980);

        JsonNode comparison = Tool.Json("design", "example:mandl", "--start", today, "--count", "4", "--evaluations", "3000")["comparison"];

        Assert.Equal(12.9017, (double)comparison["today"]["averageTripTime"], 4);
        Assert.InRange((double)comparison["proposed"]["averageTripTime"], 10, 12);
    }

    [Fact]
    public void RulesThatCannotBeMetGiveExitCodeThreeAndTheReason()
    {
        ToolRun run = Tool.Run("design", "example:mandl", "--count", "1", "--json");

        Assert.Equal((3, "infeasible"), (run.ExitCode, (string)run.Json["status"]));
        Assert.Contains("too few", run.Error);
    }

    [Theory]
    [InlineData("--count 0", "--count must be")]
    [InlineData("--min-stops 9 --max-stops 3", "above --max-stops")]
    [InlineData("--time-limit -1", "--time-limit must be above 0")]
    [InlineData("--time-limit NaN", "takes a number")]
    [InlineData("--time-limit", "needs a value")]
    [InlineData("--seed 1 --seed 2", "given twice")]
    [InlineData("--objective pasenger", "Did you mean passenger?")]
    [InlineData("--max-stop 4", "Did you mean --max-stops?")]
    [InlineData("--threads 0", "--threads must be")]
    [InlineData("--start nowhere.txt", "no such file")]
    [InlineData("stray", "belongs to no option")]
    public void BadOptionsAreNamed(string arguments, string cause) =>
        Assert.Contains(cause, Tool.Refusal(["design", "example:mandl", .. arguments.Split(' ')]));

    [Fact]
    public void AFolderThatCannotBeWrittenIsRefusedBeforeTheSearch() =>
        Assert.Contains(
            "cannot write", Tool.Refusal("design", "example:mandl", "--time-limit", "1000", "--out", _folder.Write("file", "")));

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task ASignalSavesTheBestSoFar(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals are sent with kill.");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        ProcessStartInfo tool = Tool.StartInfo("design", "example:mandl", "--time-limit", "100", "--threads", "1", "--out", _folder["out"]);

        // A test run started in the background passes SIGINT on as ignored, which GNU env can undo.
        using Process process = Process.Start(!OperatingSystem.IsLinux() ? tool
            : new ProcessStartInfo("env", ["--default-signal=INT", tool.FileName, .. tool.ArgumentList])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true
            });
        while (await process.StandardError.ReadLineAsync(cancellation) is { } progress && !progress.Contains("best trip time"))
            continue;

        using Process kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        await process.WaitForExitAsync(cancellation);

        JsonNode result = JsonNode.Parse(File.ReadAllText(_folder["out/result.json"]));
        Assert.Equal((130, "interrupted", "feasible"), (process.ExitCode, (string)result["stoppedBy"], (string)result["status"]));
    }
}

using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Sweeps;

public class SweepFolderTests
{
    private static readonly string[] Counted =
        ["sweep", "example:mandl", "--vary", "transfer-capacity=inf,400,100", "--seeds", "2", "--evaluations", "2000", "--chains",
            "2"];

    [Fact]
    public void KilledSweepLosesNoFinishedRun()
    {
        using var folder = new TempFolder();
        string[] sweep =
            ["sweep", "example:mandl", "--vary", "count=4,5,6", "--time-limit", "0.5", "--threads", "1", "--out", folder.Root];
        using (var first = new Background(Tool.StartInfo(sweep)))
        {
            Background.WaitUntil(() => Runs(folder).Count >= 2, "two runs");
            first.Kill();
        }

        Dictionary<string, string> saved = Runs(folder);
        Assert.InRange(saved.Count, 2, 5);

        Assert.True((bool)Tool.Json(sweep)["sweep"]["complete"]);
        Assert.Equal(6, Runs(folder).Count);
        Assert.All(saved, run => Assert.Equal(run.Value, File.ReadAllText(run.Key)));
    }

    [Fact]
    public void ShardsGiveTheTablesOfOneMachine()
    {
        using TempFolder local = new(), shared = new();
        Tool.Json([.. Counted, "--out", local.Root, "--threads", "3"]);
        string[] sharded = [.. Counted, "--out", shared.Root, "--threads", "1"];

        Assert.Contains("no sweep to merge", Tool.Refusal([.. sharded, "--merge"]));
        Assert.Equal(1, (int)Tool.Json([.. sharded, "--shard", "4/4"])["runsDone"]);
        Tool.Json([.. sharded, "--shard", "1/4"]);
        Tool.Json([.. sharded, "--shard", "2/4"]);
        Assert.Contains("Missing from round 1: transfer-capacity=400, seed 1 (shard 3/6).", Tool.Refusal([.. sharded, "--merge"]));
        Assert.Equal(2, (int)Tool.Json([.. sharded, "--shard", "3/4"])["runsDone"]);
        Tool.Json([.. sharded, "--merge"]);

        Assert.All(["sweep.csv", "runs.csv", "lines.txt"], name =>
            Assert.Equal(File.ReadAllText(local[name]), File.ReadAllText(shared[name])));
    }

    [Fact]
    public void DifferentSweepIsRefusedAndNothingIsTouched()
    {
        using TempFolder folder = new(), city = new();
        Tool.Json("convert", "example:mandl", "--out", city.Root);
        string[] sweep = ["sweep", city.Root, "--evaluations", "100", "--out", folder.Root, "--vary"];
        Tool.Json([.. sweep, "count=5,6"]);
        string result = File.ReadAllText(folder["result.json"]);

        Assert.Contains("--vary was count=5,6, and is now count=5,7", Tool.Refusal([.. sweep, "count=5,7"]));
        Assert.Contains("--seed was 1, and is now 2", Tool.Refusal([.. sweep, "count=5,6", "--seed", "2"]));
        string demand = city.Write("other.csv", "from,to,demand\n1,2,10\n");
        Assert.Contains("trips", Tool.Refusal([.. sweep, "count=5,6", "--demand", demand]));
        Assert.Equal(result, File.ReadAllText(folder["result.json"]));
        Tool.Json([.. sweep, "count=5,6", "--seed", "1", "--backend", "scalar"]);
    }

    [Fact]
    public void DefaultsAreFixedWhenTheFolderIsMade()
    {
        using var folder = new TempFolder();
        string[] sweep = ["sweep", "example:mandl", "--vary", "count=5", "--time-limit", "0.1", "--out", folder.Root, "--threads"];

        Assert.Equal(3, (int)Tool.Json([.. sweep, "3"])["options"]["chains"]);
        Assert.Equal(3, (int)Tool.Json([.. sweep, "1"])["options"]["chains"]);
    }

    [Fact]
    public void DamagedRunIsDoneAgainAndALaterSchemaIsRefused()
    {
        using var folder = new TempFolder();
        string[] sweep = [.. Counted, "--out", folder.Root];
        Tool.Json(sweep);
        string table = File.ReadAllText(folder["sweep.csv"]);
        folder.Write("runs/round1-point2-run1.json", "{ \"schema\": 1, \"swe");

        JsonNode again = Tool.Json(sweep);

        Assert.Contains(again["warnings"].AsArray(), warning => ((string)warning).Contains("round1-point2-run1.json is damaged"));
        Assert.Equal(table, File.ReadAllText(folder["sweep.csv"]));
        folder.Write("sweep.json", "{ \"schema\": 2 }");
        Assert.Contains("later release", Tool.Refusal(sweep));
    }

    private static Dictionary<string, string> Runs(TempFolder folder) =>
        Directory.Exists(folder["runs"])
            ? Directory.GetFiles(folder["runs"], "*.json").ToDictionary(path => path, File.ReadAllText)
            : [];
}

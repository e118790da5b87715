using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Released.ReleasedFiles;

namespace HpcTransit.Tests.Released;

/// <summary>Every file that release 0.1.0 stored still opens, and means what it meant.</summary>
public class StoredResultTests
{
    // Leaves room for another order of a sum, and for the catchments' single precision at another vector width.
    private const double Tolerance = 1e-9, CatchmentTolerance = 1e-5;

    public static TheoryData<string, string> Exports =>
    [
        .. from folder in Directory.GetDirectories(Stored(""))
           where File.Exists(Path.Combine(folder, "result.json"))
           from format in (string[])["gtfs", "geojson", "lintim"]
           select (Path.GetFileName(folder), format),
    ];

    [Theory]
    [MemberData(nameof(Exports))]
    public void TheLastPlanExportsAsBefore(string name, string format)
    {
        using var folder = new TempFolder();
        JsonNode result = Result(name);
        string[] export = ["export", Stored(name), "--format", format, "--plan", $"{Plans(result).Count}", "--out", folder.Root];
        if (format != "lintim" && (string)result["network"]?["coordinates"] == "planar")
        {
            Assert.Contains("needs geographic coordinates", Tool.Refusal(export));
            return;
        }

        Tool.Json(format == "gtfs" ? [.. export, "--start-date", "2030-01-31"] : export);
        string written = string.Concat(Directory.GetFiles(folder.Root).Order(StringComparer.Ordinal).Select(file =>
            $"==> {Path.GetFileName(file)}\n{File.ReadAllText(file).ReplaceLineEndings("\n").TrimEnd('\n')}\n"));
        Assert.Equal(
            File.ReadAllText(Expected($"exports/{name}.{format}.txt")),
            Regex.Replace(written, @"HpcTransit \d+\.\d+\.\d+", "HpcTransit 0.1.0"));
    }

    [Theory]
    [InlineData("design", "result.json")]
    [InlineData("design", "lines.txt")]
    [InlineData("interrupted", "result.json")]
    [InlineData("interrupted", "checkpoint.json")]
    [InlineData("cost", "result.json", "--transfer-capacity", "60")]
    [InlineData("cost", "lines.txt", "--transfer-capacity", "60")]
    public void ADesignScoresAsBefore(string name, string file, params string[] options)
    {
        JsonNode scored = Tool.Json(["evaluate", Town, "--lines", Stored($"{name}/{file}"), .. options]);
        AssertHolds(Plans(Result(name))[0], Plans(scored).Single(), except: ["title"]);
    }

    [Theory]
    [InlineData(0, "inf")]
    [InlineData(1, "100")]
    [InlineData(2, "40")]
    public void ASweepsPlanScoresAsBefore(int plan, string capacity)
    {
        JsonNode scored = Tool.Json("evaluate", Town, "--lines", Stored("sweep/result.json"), "--transfer-capacity", capacity);
        foreach (string member in (string[])["metrics", "lines", "transfers"])
            AssertHolds(Plans(Result("sweep"))[plan][member], Plans(scored)[plan][member]);
    }

    [Fact]
    public void ASelectionScoresAsBefore()
    {
        JsonNode stored = Plans(Result("select"))[0];
        JsonNode scored = Tool.Json("select", Town, "--budget", "20", "--pool-size", "12", "--keep", Stored("select/result.json"));
        AssertHolds(stored["metrics"], Plans(scored).Single()["metrics"]);
    }

    [Fact]
    public void EveryAlignmentScoresAsBefore()
    {
        using var folder = new TempFolder();
        Assert.All(Plans(Result("align")), stored =>
        {
            IEnumerable<string> rows = stored["stations"].AsArray().Select(each => $"{each["id"]},{each["lon"]},{each["lat"]}\n");
            string stations = folder.Write("stations.csv", "id,lon,lat\n" + string.Concat(rows));
            JsonNode scored = Tool.Json("align", Town, "--max-length", "3", "--score", stations);
            AssertHolds(stored["metrics"], Plans(scored).Single()["metrics"], CatchmentTolerance);
        });
    }

    [Fact]
    public void CorridorsRankAsBefore() =>
        AssertHolds(Plans(Result("corridor")), Plans(Tool.Json("corridor", Town, "--from", "20", "--to", "23", "--count", "3")));

    // No command scores a given line plan, but this one is the optimum.
    [Fact]
    public void TheLinePlanCostsWhatItDid()
    {
        JsonNode stored = Result("lineplan"), solved = Tool.Json("lineplan", "example:rail", "--objective", "cost");
        AssertHolds(stored["pool"], solved["pool"]);
        AssertHolds(Plans(stored)[0]["metrics"], Plans(solved).Single()["metrics"]);
    }

    [Fact]
    public void TheSweepIsTakenUpWithNoRunRepeated()
    {
        using TempFolder folder = CopyOf("sweep");
        ToolRun run = Tool.Run(
            "sweep", Town, "--count", "4", "--vary", "transfer-capacity=inf,100,40", "--evaluations", "10000", "--out", folder.Root);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Contains("6 of 6 runs are done already", run.Error);

        // A run's file holds its seconds, so one that was repeated would differ.
        Assert.Equal(RunsIn(Stored("sweep")), RunsIn(folder.Root));
        AssertHolds(Plans(Result("sweep")), Plans(JsonNode.Parse(File.ReadAllText(folder["result.json"]))));

        static IEnumerable<string> RunsIn(string sweep) => Directory.GetFiles(Path.Combine(sweep, "runs")).Order().Select(File.ReadAllText);
    }

    [Fact]
    public void TheCheckpointResumesAndEndsAsBefore()
    {
        using TempFolder folder = CopyOf("interrupted");
        JsonNode resumed = Tool.Json("design", Town, "--count", "4", "--evaluations", "3000000", "--resume", "--out", folder.Root);

        // A search that began afresh would report its first plan at no evaluations.
        Assert.True((long)resumed["convergence"][0]["evaluations"] > 0);
        Assert.Equal(("evaluations", 3_000_000), ((string)resumed["stoppedBy"], (long)resumed["evaluations"]));

        // Release 0.1.0 found nothing better after the interruption.
        AssertHolds(Plans(Result("interrupted")), Plans(resumed));
    }

    [Fact]
    public void TheCheckpointOfACostDesignGoesOnFromItsPlan()
    {
        using TempFolder folder = CopyOf("interrupted-cost");
        string[] rules = [Stored("larger-town"), "--transfer-capacity", "150"];
        double saved = (double)Plans(Tool.Json(["evaluate", .. rules, "--lines", folder["checkpoint.json"]]))[0]["metrics"]["cost"];

        JsonNode resumed = Tool.Json(["design", .. rules, "--count", "8", "--evaluations", "150000", "--resume", "--out", folder.Root]);

        Assert.InRange((long)resumed["convergence"][0]["evaluations"], 1, 60_000);
        Assert.Equal(("evaluations", 150_000), ((string)resumed["stoppedBy"], (long)resumed["evaluations"]));
        Assert.InRange((double)Plans(resumed)[0]["metrics"]["cost"], 0, saved);
    }

    private static JsonArray Plans(JsonNode result) => result["plans"].AsArray();

    /// <summary>All that was stored is there and equal. Members may have been added.</summary>
    private static void AssertHolds(JsonNode stored, JsonNode now, double tolerance = Tolerance, string[] except = null)
    {
        Assert.True(stored?.GetValueKind() == now?.GetValueKind(), $"{stored?.GetPath()} was {stored} and is {now}.");
        if (stored is JsonObject members)
        {
            foreach ((string name, JsonNode value) in members.ExceptBy(except ?? [], member => member.Key))
                AssertHolds(value, now[name], tolerance);
        }
        else if (stored is JsonArray items)
        {
            Assert.True(items.Count == now.AsArray().Count, $"{stored.GetPath()} had {items.Count} items and has {now.AsArray().Count}.");
            foreach ((JsonNode item, JsonNode itemNow) in items.Zip(now.AsArray()))
                AssertHolds(item, itemNow, tolerance);
        }
        else
        {
            bool isEqual = stored?.GetValueKind() == JsonValueKind.Number
                ? Math.Abs((double)stored - (double)now) <= tolerance * Math.Max(1, Math.Abs((double)stored))
                : JsonNode.DeepEquals(stored, now);
            Assert.True(isEqual, $"{stored?.GetPath()} was {stored} and is {now}.");
        }
    }
}

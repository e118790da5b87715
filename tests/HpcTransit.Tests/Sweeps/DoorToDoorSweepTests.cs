using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Sweeps;

public class DoorToDoorSweepTests
{
    private const string Mandl1980 = "Mandl 1980\n4\n1-2-3-6-8-10-11-13\n5-4-6-8-15-7\n12-4-6-15-9\n13-14-10\n6 6 6 6\n";

    private static readonly string[] Quick = ["--evaluations", "200", "--chains", "1"];

    [Theory]
    [InlineData(RedesignCases.Town, "12,6,0,7,13")]
    [InlineData(RedesignCases.Mandl, "41,20,0,21,40")]
    public void MoreBusesAreNeverWorseAndShardsGiveTheResultOfOneProcess(string name, string fleets)
    {
        using var folder = new TempFolder();
        string[] scenario = RedesignCases.Arguments(name, folder);
        string[] sweep = ["sweep", .. scenario, .. Quick, "--vary", $"max-fleet={fleets}", "--out"];

        JsonArray plans = Tool.Json([.. sweep, folder["whole"]])["plans"].AsArray();
        Tool.Json([.. sweep, folder["parts"], "--shard", "1/2"]);
        Tool.Json([.. sweep, folder["parts"], "--shard", "2/2"]);
        ToolRun resumed = Tool.Run([.. sweep, folder["parts"], "--json"]);

        Assert.Equal([true, true, false, true, true], plans.Select(plan => (bool)plan["feasible"]));
        JsonNode[] curve = [.. plans.Where(plan => (bool)plan["feasible"]).OrderBy(plan => (int)plan["point"]["max-fleet"])];
        double[] values = [.. curve.Select(plan => (double)plan["metrics"]["objective"])];
        Assert.Equal(values.OrderDescending(), values);
        Assert.All(curve, plan => Assert.InRange((double)plan["metrics"]["budgetUsed"], 1, (int)plan["point"]["max-fleet"] + 1e-6));
        Assert.Contains("7 of 10 runs are done already", resumed.Error);
        Assert.Equal(WithoutRuns(plans), WithoutRuns(resumed.Json["plans"].AsArray()));
        Assert.Equal(File.ReadAllText(folder["whole/runs.csv"]), File.ReadAllText(folder["parts/runs.csv"]));
        Assert.Equal(name == RedesignCases.Mandl, File.Exists(folder["whole/lines.txt"]));
        Assert.False(File.Exists(folder["whole/transfers.csv"]));

        static IEnumerable<string> WithoutRuns(JsonArray plans) => plans.Select(plan => $"{plan["metrics"]} {plan["lines"]}");
    }

    [Fact]
    public void APointWhoseRunsDidBadlyGetsThePlanForFewerBuses()
    {
        using var folder = new TempFolder();
        string[] sweep = ["sweep", .. RedesignCases.Arguments(RedesignCases.Mandl, folder), .. Quick, "--vary", "max-fleet=30,31"];
        Tool.Json([.. sweep, "--out", folder["out"]]);
        foreach (string run in (string[])["out/runs/round1-point2-run1.json", "out/runs/round2-point2-run1.json"])
        {
            JsonNode poor = JsonNode.Parse(File.ReadAllText(folder[run]));
            (poor["value"], poor["lines"]) = (170, JsonNode.Parse("""[{ "stops": ["1", "2"], "frequency": 3.75 }]"""));
            folder.Write(run, poor.ToJsonString());
        }

        JsonNode plans = Tool.Json([.. sweep, "--out", folder["out"]])["plans"];

        Assert.Equal((double)plans[0]["metrics"]["objective"], (double)plans[1]["metrics"]["objective"]);
        Assert.Equal(31, (double)plans[1]["metrics"]["budget"]);
    }

    [Theory]
    [InlineData("transfer-capacity=100000,inf", "--max-fleet=40", true)]
    [InlineData("max-fleet=20,40", "--layover=0", false)]
    public void APointGoesOnFromItsLooserNeighboursPlanIfThatDoesBetterThere(string axis, string option, bool isTakenUp)
    {
        using var folder = new TempFolder();
        string[] sweep = ["sweep", .. RedesignCases.Arguments(RedesignCases.Mandl, folder), option, "--chains=1", "--vary", axis];
        string[] quick = [.. sweep, "--evaluations=30", "--out", folder["out"]];
        Tool.Json(quick);
        Tool.Json([.. sweep, "--evaluations=1000", "--out", folder["long"]]);
        JsonNode good = Run("long", 2, 2), looser = Run("out", 1, 2);
        (looser["value"], looser["lines"]) = (good["value"].DeepClone(), good["lines"].DeepClone());
        folder.Write("out/runs/round1-point2-run1.json", looser.ToJsonString());
        File.Delete(folder["out/runs/round2-point1-run1.json"]);

        Tool.Json(quick);

        Assert.True((double)Run("out", 1, 1)["value"] > (double)good["value"]);
        Assert.Equal(isTakenUp, (double)Run("out", 2, 1)["value"] <= (double)good["value"] + 1e-9);

        JsonNode Run(string sweep, int round, int point) =>
            JsonNode.Parse(File.ReadAllText(folder[$"{sweep}/runs/round{round}-point{point}-run1.json"]));
    }

    [Fact]
    public void OnAGraphTheStartStandsForTodayInBothRounds()
    {
        using var folder = new TempFolder();
        string[] rules = [.. RedesignCases.Arguments(RedesignCases.Mandl, folder), "--start", folder.Write("today.txt", Mandl1980)];

        JsonArray plans = Tool.Json(["sweep", .. rules, .. Quick, "--vary", "max-fleet=17,30", "--out", folder["out"]])["plans"].AsArray();
        JsonArray again = Tool.Json(["evaluate", .. rules, "--lines", folder["out/lines.txt"]])["plans"].AsArray();

        Assert.All(plans.Zip(again), pair =>
        {
            JsonNode metrics = pair.First["metrics"];
            Assert.Equal(100 - (100 * (double)metrics["perceivedTime"] / 25.116142), (double)metrics["gain"], 4);
            Assert.Equal((double)metrics["objective"], (double)pair.First["runs"][1]["value"], 9);
            Assert.Equal((double)metrics["objective"], (double)pair.Second["metrics"]["objective"], 9);
        });
    }

    [Fact]
    public void WalksAndTimesAreVariedWithOneReadingForEachWalk()
    {
        using var folder = new TempFolder();
        string[] town = RedesignCases.Arguments(RedesignCases.Town, folder);

        ToolRun run = Tool.Run(
            ["sweep", .. town, .. Quick, "--keep", "1", "--vary", "walks=streets,straight", "--vary", "time-factor=1,2", "--json"]);

        Assert.Equal(2, run.Error.Split('\n').Count(line => line.StartsWith($"{town[0]}: ", StringComparison.Ordinal)));
        double[] kept = [.. run.Json["plans"].AsArray()
            .Select(plan => (double)plan["lines"].AsArray().Single(line => (string)line["name"] == "1")["minutes"])];
        Assert.Equal([kept[0], 2 * kept[0], kept[0], 2 * kept[0]], kept);
        Assert.Equal("07:00-09:00", (string)run.Json["options"]["period"]);
        Assert.DoesNotContain("Walks", run.Json["assumptions"].ToJsonString());
        Assert.Contains("The period is", run.Json["assumptions"].ToJsonString());
    }

    [Theory]
    [InlineData("date cannot be varied", "date=2030-01-07,2030-01-08")]
    [InlineData("period cannot be varied", "period=07:00-09:00,12:00-14:00")]
    [InlineData("outside cannot be varied", "outside=keep,cut")]
    [InlineData("feed cannot be varied", "feed=a.zip,b.zip")]
    [InlineData("cannot hold door-to-door", "objective=passenger,door-to-door")]
    public void WhatAllPointsShareCannotBeVaried(string message, string axis)
    {
        using var folder = new TempFolder();
        SmallFeed.Hourly().Save(folder, "feed.zip");
        folder.Write("census.csv", SmallFeed.Zones);

        Assert.Contains(message, Tool.Refusal("sweep", folder.Root, "--vary", axis));
    }
}

using System.Globalization;
using System.Text.Json.Nodes;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

/// <summary>Door to door on a graph of stops, where plan files give the frequencies.</summary>
public sealed class EvaluateFrequencyTests : IDisposable
{
    private const string Mandl = "Mandl\n4\n" + EvaluateTests.Mandl1980, Uneven = Mandl + "20\n10\n6\n4\n";

    private const string Arbex = "Arbex\n10\n1-2-3-6-8-10-11-13\n9-15-7-10-11-12\n7-15-8-6-3-2-4-5\n2-4-6-8-10-11-13-14\n"
        + "13-14-10-8-6-3-2-4\n1-2-5-4-12\n11-10-7-15-6-3-2-1\n5-4-6-8-10-11\n13-11-12-4-5-2-1\n9-15-8-6-3-2-4-12\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Mandl + "6\n6\n6\n6\n", 25.116142, 16.4)]
    [InlineData(Mandl + "6.000 6,000 6.0 6\n", 25.116142, 16.4)]
    [InlineData(Uneven, 18.558365, 33)]
    [InlineData("stops,frequency\n1-2-3-6-8-10-11-13,20\n5-4-6-8-15-7,10\n12-4-6-15-9,6\n13-14-10,4\n", 18.558365, 33)]
    [InlineData(Arbex + "10.91,8.44,6.67,9.31,8.57,3.21,13,11.74,3.49,4\n", 13.353464, 76.003)]
    public void PlansWithFrequenciesHaveTheirReferenceValues(string plan, double perceivedTime, double busHours)
    {
        JsonNode metrics = Tool.Json(Evaluate(plan))["plans"][0]["metrics"];

        Assert.Equal(perceivedTime, (double)metrics["perceivedTime"], 1e-5);
        Assert.Equal(busHours, (double)metrics["busHours"], 1e-3);
    }

    [Fact]
    public void WithNoWaitingItIsTheJourneysModel() => Assert.Equal(
        12.9017, (double)Tool.Json(Evaluate(Mandl + "1e9 1e9 1e9 1e9\n"))["plans"][0]["metrics"]["perceivedTime"], 4);

    [Theory]
    [InlineData("--wait-weight", "1")]
    [InlineData("--wait-factor", "0.25")]
    public void HalvingTheWaitIsDoublingTheFrequencies(string option, string value) => Assert.Equal(
        (double)Tool.Json(Evaluate(Mandl + "40 20 12 8\n"))["plans"][0]["metrics"]["perceivedTime"],
        (double)Tool.Json(Evaluate(Uneven, option, value))["plans"][0]["metrics"]["perceivedTime"],
        1e-9);

    [Fact]
    public void LayoverSeatsAndTheLongestTripCount()
    {
        JsonNode usual = Tool.Json(Evaluate(Uneven))["plans"][0];
        JsonNode other = Tool.Json(Evaluate(Uneven, "--layover", "3", "--seats", "80"))["plans"][0];

        Assert.Equal(33 + (2 * 40 * 3 / 60.0), (double)other["metrics"]["busHours"], 1e-9);
        Assert.Equal((double)usual["lines"][0]["peakLoadPerSeat"] / 2, (double)other["lines"][0]["peakLoadPerSeat"], 1e-9);
        Assert.Equal(100, (double)Tool.Json(Evaluate(Uneven, "--longest-trip", "2"))["plans"][0]["metrics"]["unserved"], 1e-9);
    }

    [Theory]
    [InlineData("result.json")]
    [InlineData("lines.txt")]
    [InlineData("lines.csv")]
    public void ASavedPlanScoresTheSameAgain(string file)
    {
        JsonNode saved = Tool.Json(Evaluate(Mandl + "3.125 10.123456789 6 4\n", "--max-stops", "7", "--out", _folder["out"]))["plans"][0];

        JsonNode again = Tool.Json(
            "evaluate", "example:mandl", "--objective", "door-to-door", "--lines", _folder[$"out/{file}"], "--max-stops", "7")["plans"][0];

        Assert.Equal(saved["metrics"].ToJsonString(), again["metrics"].ToJsonString());
        Assert.Equal("Line 1 has 8 stops, more than 7.", (string)Assert.Single(again["violations"].AsArray()));
    }

    [Theory]
    [InlineData("passenger")]
    [InlineData("cost")]
    public void TheOtherModelsIgnoreFrequencies(string objective)
    {
        Tool.Json(Evaluate(Uneven, "--out", _folder["out"]));
        string[] files = [_folder.Write("bare.txt", Mandl), _folder.Write("odd.txt", Mandl + "0 -1 6 4\n"), _folder["out"]];

        Assert.Single(files
            .Select(file => Tool.Json("evaluate", "example:mandl", "--objective", objective, "--lines", file)["plans"].ToJsonString())
            .Distinct());
    }

    [Fact]
    public void OptionsThatAreNotHeededDrawAWarning()
    {
        JsonNode result = Tool.Json(Evaluate(Uneven, "--load-factor", "2", "--unserved-cost", "400"));
        JsonNode journeys = Tool.Json("evaluate", "example:mandl", "--lines", _folder["plan.txt"], "--walk-weight", "1");

        Assert.Contains("From door to door, --load-factor has no effect without --max-load.", Warnings(result));
        Assert.Contains("Only --objective cost heeds --unserved-cost.", Warnings(result));
        Assert.Null(result["options"]["min-frequency"]);
        Assert.Equal((2, 0), ((double)result["options"]["walk-weight"], (double)result["options"]["layover"]));
        Assert.Contains("Only --objective door-to-door heeds --walk-weight.", Warnings(journeys));

        // Release 0.1.0 recorded another objective's options as they were given.
        Assert.Equal(
            9, (int)Tool.Json("evaluate", "example:mandl", "--lines", _folder["plan.txt"], "--max-fleet", "9")["options"]["max-fleet"]);
    }

    [Fact]
    public void ADaysTripsAreWarnedOfAndAnHoursAreNot()
    {
        Assert.Contains("--demand-scale", Assert.Single(Warnings(Tool.Json(Evaluate(Uneven)))));
        Assert.Empty(Warnings(Tool.Json(Evaluate(Uneven, "--demand-scale", "0.1"))));
    }

    [Fact]
    public void TheTimesOfAllPairsGiveTheMean()
    {
        JsonNode result = Tool.Json(Evaluate(Uneven, "--times", _folder["new/times.csv"]));

        string[][] rows = [.. File.ReadLines(_folder["new/times.csv"]).Select(row => row.Split(','))];
        Scenario city = ScenarioReader.Read("example:mandl");
        double sum = rows.Skip(1).Sum(row => double.Parse(row[2], CultureInfo.InvariantCulture)
            * city.Demand.Trips(city.Network.IndexOf(row[0]), city.Network.IndexOf(row[1])));
        Assert.Equal([["from", "to", "minutes"], ["1", "1", "0"], ["1", "2", "11"]], rows[..3]);
        Assert.Equal(1 + (15 * 15), rows.Length);
        Assert.Equal((double)result["plans"][0]["metrics"]["perceivedTime"], sum / city.Demand.TotalTrips, 1e-5);
    }

    [Fact]
    public void WhatCannotBeDoneIsRefusedWithItsCause()
    {
        string times = _folder["times.csv"];

        Assert.Contains("evaluate needs --lines", Tool.Refusal("evaluate", "example:mandl"));
        Assert.Contains("Line 1 has no frequency", Tool.Refusal(Evaluate(Mandl)));
        Assert.Contains("frequency of a pattern of line 2", Tool.Refusal(Evaluate(Mandl + "6 -1 6 6\n")));
        Assert.Contains("--wait-weight", Tool.Refusal(Evaluate(Uneven, "--wait-weight", "0")));
        Assert.Contains("is a folder", Tool.Refusal(Evaluate(Uneven, "--times", _folder.Root)));
        Assert.Contains("--times takes one plan, but --lines holds 2", Tool.Refusal(Evaluate($"{Uneven}\n{Uneven}", "--times", times)));
        Assert.Contains(
            "--times needs --objective door-to-door",
            Tool.Refusal("evaluate", "example:mandl", "--lines", _folder["plan.txt"], "--times", times));
        Assert.False(File.Exists(times));
    }

    [Fact]
    public void TwoWayLinesAreExportedAtTheirOwnFrequencies()
    {
        Tool.Json(Evaluate(Uneven, "--out", _folder["out"]));

        Tool.Json("export", _folder["out"], "--format", "lintim", "--out", _folder["concept.lin"]);

        Assert.Equal(["20", "10", "6", "4"], File.ReadLines(_folder["concept.lin"]).Skip(1).Select(row => row.Split("; ")[^1]).Distinct());
    }

    private static string[] Warnings(JsonNode result) => [.. result["warnings"].AsArray().Select(warning => (string)warning)];

    private string[] Evaluate(string plan, params string[] options) =>
        ["evaluate", "example:mandl", "--objective", "door-to-door", "--lines", _folder.Write("plan.txt", plan), .. options];
}

using System.Text.Json.Nodes;
using HpcTransit.Tests.Reports;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

/// <summary><c>evaluate</c> on an agency's files, from the command to the page.</summary>
[Collection(nameof(Chromium))]
public sealed class EvaluateTodayTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TodayIsScoredWithNoOptionsAndItsResultScoresTheSameAgain()
    {
        JsonNode today = Tool.Json("evaluate", "example:town", "--out", _folder["out"], "--times", _folder["times.csv"]);

        JsonNode again = Tool.Json("evaluate", "example:town", "--lines", _folder["out"]), plan = today["plans"][0];

        int zones = (int)today["scenario"]["zones"];
        Assert.Equal(("door-to-door", 5), ((string)today["options"]["objective"], (double)today["options"]["layover"]));
        Assert.All(["metrics", "boardings", "zones"], part => Assert.Equal(plan[part].ToJsonString(), again["today"][part].ToJsonString()));
        Assert.Equal(Patterns(plan), Patterns(again["plans"][0]));
        Assert.Equal((double)plan["metrics"]["perceivedTime"], (double)again["plans"][0]["metrics"]["perceivedTime"]);
        Assert.Equal(1 + (zones * zones), File.ReadLines(_folder["times.csv"]).Count());
        Assert.Equal((double)today["scenario"]["trips"], plan["zones"].AsArray().Sum(zone => (double)zone["trips"]), 1e-6);
        Assert.Equal(
            plan["lines"].AsArray().Sum(line => (double)line["boardings"]),
            plan["boardings"].AsObject().Sum(stop => (double)stop.Value),
            1e-6);

        static IEnumerable<string> Patterns(JsonNode plan) => plan["lines"].AsArray().Select(line => line["patterns"].ToJsonString());
    }

    [Fact]
    public void AnEditedResultIsComparedWithToday()
    {
        JsonNode edited = Tool.Json("evaluate", "example:town");
        foreach (JsonNode pattern in edited["plans"][0]["lines"][0]["patterns"].AsArray())
            pattern["frequency"] = 0;

        ToolRun run = Tool.Run("evaluate", "example:town", "--lines", _folder.Write("cut.json", edited.ToJsonString()));

        Assert.Matches(@"Against today +0[.]00 % of estimated trips are better off, and (?!0[.]00)[0-9.]+ % worse", run.Output);
        Assert.Contains("Its 'patterns' count.", run.Error);
    }

    [Fact]
    public void AResultOfAnotherPeriodOrSpeedIsNotComparedInSilence()
    {
        string[] noon = ["--period", "12:00-14:00", "--dwell", "0.5"], again = ["evaluate", "example:town", "--lines", _folder["out"]];
        Tool.Json(["evaluate", "example:town", "--out", _folder["out"], .. noon]);

        Assert.Contains("was saved with --period 12:00-14:00 --dwell 0.5. ", Tool.Run(again).Error);
        Assert.Empty(Tool.Json([.. again, .. noon])["warnings"].AsArray());
    }

    [Fact]
    public void AShortenedPatternLosesItsCourseAndOneThatSkipsAStopKeepsIt()
    {
        JsonNode edited = Tool.Json("evaluate", "example:town"), lines = edited["plans"][0]["lines"];
        foreach (string list in (string[])["stops", "minutes"])
        {
            JsonArray shortened = lines[0]["patterns"][0][list].AsArray();
            shortened.RemoveRange(2, shortened.Count - 2);
            lines[1]["patterns"][0][list].AsArray().RemoveAt(1);
        }

        JsonNode result = Tool.Json("evaluate", "example:town", "--lines", _folder.Write("cut.json", edited.ToJsonString()));

        JsonNode scored = result["plans"][0]["lines"];
        Assert.InRange(Km(scored[0]), 0.05, Km(lines[0]) / 3);
        Assert.Equal(Km(lines[1]), Km(scored[1]));
        Assert.Single(result["warnings"].AsArray(), warning => ((string)warning).Contains("its old 'geometry'"));

        static double Km(JsonNode line) => (double)line["patterns"][0]["lengthKm"];
    }

    [Fact]
    public void ALineEmptiedOfItsPatternsIsNotRunBothWays()
    {
        string plan = _folder.Write(
            "plan.json", """{"plans":[{"lines":[{"name":"A","stops":[1,2],"frequency":4,"bothWays":false,"patterns":[]}]}]}""");

        Assert.Contains("line 'A' cannot be read. It has none.", Tool.Refusal("evaluate", "example:mandl", "--lines", plan));
    }

    [Fact]
    public void TimesReplaceEarlierTimesButNoInput()
    {
        const string Walks = "from,to,minutes\n1,2,0\n";
        Tool.Json("example", "town", "--out", _folder["town"]);
        string walks = _folder.Write("town/notes/mine.csv", Walks), times = _folder["town/times.csv"];
        string plan = _folder.Write("plan.txt", "A\n1\n1-2\n6.0\n");

        Assert.Contains("would be lost", Tool.Refusal("evaluate", _folder["town"], "--times", walks));
        Assert.Contains(
            "would be lost", Tool.Refusal("evaluate", "example:mandl", "--objective", "door-to-door", "--lines", plan, "--times", plan));
        Tool.Json("evaluate", _folder["town"], "--times", times);
        string first = File.ReadAllText(times);
        Tool.Json("evaluate", _folder["town"], "--times", times, "--wait-weight", "1");

        Assert.Equal(Walks, File.ReadAllText(walks));
        Assert.NotEqual(first, File.ReadAllText(times));
    }

    [Fact]
    public async Task PortoAlegresPageIsSmallAndShowsTheCity()
    {
        await using ReportPage report = await chromium.Report(_folder, "evaluate", TestData.Path("cities/porto-alegre"));

        Assert.InRange(new FileInfo(_folder["out/report.html"]).Length, 0, 5_000_000);
        Assert.Equal(
            (115, 1227, 0), (await report.Count(".map .line"), await report.Count(".map .zone"), await report.Count(".map .stop")));
        Assert.Equal("© OpenStreetMap contributors", await report.Text(".credit"));
        await report.Page.ClickAsync("#details tr.choice button");
        Assert.Equal((await report.Texts("#details .badge"))[0], await report.Text(".line-detail .badge"));
        Assert.NotEqual(0, await report.Count(".map .stop"));
    }
}

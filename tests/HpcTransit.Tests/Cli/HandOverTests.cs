using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

/// <summary>What one command writes, given to the commands that a user would give it to. A word with @ is a file of the test.</summary>
public sealed class HandOverTests(HandOverTests.Results saved) : IClassFixture<HandOverTests.Results>
{
    private const string Short = "--evaluations 100 --chains 1", Lines = "--count 5 --max-stops 12";
    private const string Select = "select @city --budget 15 --method greedy", Corridor = "corridor @city --from 1 --to 15 --count 3";
    private const string Align = $"align @city --max-length 3 --count 1 {Short}";

    [Theory]
    [InlineData("design", "routeTime", "evaluate @city --lines", "", "result.json", "lines.txt", "lines.csv", "checkpoint.json")]
    [InlineData("design", "averageTripTime", "evaluate @city --lines", "../feed.zip", "../feed")]
    [InlineData("design", "averageTripTime", "evaluate @plain --lines", "")]
    [InlineData("front", "averageTripTime", "evaluate @city --lines", "", "lines.txt", "lines.csv")]
    [InlineData("select", "averageTripTime", "evaluate @city --lines", "", "lines.txt", "lines.csv")]
    [InlineData("select", "coverage", $"{Select} --keep", "", "lines.txt", "lines.csv")]
    [InlineData("today", "perceivedTime", "evaluate @town --lines", "", "plan.csv")]
    [InlineData("today", "perceivedTime", "evaluate @town --zones", "zones.geojson")]
    [InlineData("today", "busHours", "evaluate @town --feed", "../today.zip")]
    [InlineData("align", "trips", "align @city --score", "", "result.json", "stations.csv", "stops.geojson", "../metro.geojson")]
    [InlineData("corridor", "timesDominant", "rank", "corridors.csv", "../rank/ranking.csv")]
    [InlineData("corridor", "timesDominant", "rank @corridor/corridors.csv --weights-file", "weights.csv")]
    [InlineData("by-length", "timesDominant", "rank --minimize lengthKm", "corridors.csv")]
    public void AFileGivesTheFiguresOfItsResult(string result, string metric, string command, params string[] files)
    {
        double[] expected = Figures(JsonNode.Parse(File.ReadAllText(saved.Folder[$"{result}/result.json"])), metric);

        Assert.All(files, file => Assert.Equal(
            expected, Figures(saved.Run($"{command} @{result}/{file}"), metric), (one, other) => Math.Abs(one - other) <= 1e-4 * one));
    }

    [Theory]
    [InlineData($"design @city {Short} --start", "design", "front/lines.txt", "select/lines.csv", "sweep/lines.txt", "feed.zip")]
    [InlineData($"design @city {Short} --keep", "select", "corridor/lines.txt")]
    [InlineData("evaluate @city --lines", "sweep", "sweep/lines.csv", "corridor", "corridor/corridors.csv", "metro.zip")]
    [InlineData("evaluate @rail --lines", "lineplan", "lineplan/lines.txt", "lineplan/lines.csv")]
    [InlineData($"{Select} --pool", "design", "front/lines.txt", "front/lines.csv", "select/lines.csv", "corridor/lines.txt", "feed.zip")]
    [InlineData($"{Corridor} --routes", "corridor", "corridor/lines.txt", "corridor/corridors.csv")]
    [InlineData($"{Align} --stations", "align", "align/stations.csv", "design/stops.geojson", "plain/nodes.csv")]
    [InlineData($"{Align} --existing", "align", "align/stations.csv")]
    [InlineData("align @city --score @align --require", "align/stops.geojson")]
    [InlineData("evaluate @city --lines @design --demand", "plain/demand.csv")]
    [InlineData("rank", "front/plans.csv", "select/coverage.csv", "align/plans.csv", "lineplan/plans.csv", "today/plans.csv")]
    public void AFileServesAsInput(string command, params string[] files) =>
        Assert.All(files, file => Assert.NotEmpty(saved.Run($"{command} @{file}")["plans"].AsArray()));

    [Fact]
    public void ASweepIsRankedByItsFeasiblePointsAndLessTimeIsBetter()
    {
        JsonNode ranking = saved.Run("rank @sweep/sweep.csv");

        Assert.Equal(["1", "2"], ranking["plans"].AsArray().Select(plan => (string)plan["title"]));
        Assert.Equal("averageTripTime,routeTime,d0,fleet", (string)ranking["options"]["criteria"]);
        Assert.Equal("averageTripTime,routeTime,fleet", (string)ranking["options"]["minimize"]);
    }

    [Fact]
    public void AMapOfLinesPointsToItsResult() => Assert.Contains(
        "Give the result.json", Tool.Refusal("evaluate", saved.Folder["city"], "--lines", saved.Folder["design/lines.geojson"]));

    private static double[] Figures(JsonNode result, string metric) =>
        [.. result["plans"].AsArray().Select(plan => (double)plan["metrics"][metric])];

    public sealed class Results : IDisposable
    {
        public Results() => Array.ForEach(
            [
                "example city --stops 20 --out @city", "example town --stops 100 --out @town", "example rail --out @rail",
                "convert @city --out @plain", $"design @city {Lines} {Short} --resume --out @design",
                $"design @city {Lines} {Short} --objective pareto --out @front",
                $"sweep @city --vary count=5,6,1 --max-stops 12 {Short} --out @sweep", $"{Select} --out @select",
                "lineplan @rail --objective cost --out @lineplan", $"{Align} --out @align", $"{Corridor} --out @corridor",
                $"{Corridor} --criteria length_km,jobs --out @by-length",
                "rank @corridor/corridors.csv --out @rank", "evaluate @town --out @today",
                "export @design --format gtfs --out @feed.zip", "export @design --format gtfs --out @feed",
                "export @today --format gtfs --out @today.zip", "export @align --format gtfs --out @metro.zip",
                "export @align --format geojson --out @metro.geojson",
            ],
            (string command) => Run(command));

        internal TempFolder Folder { get; } = new();

        public JsonNode Run(string command) => Tool.Json([.. command.Split(' ').Select(word => word[0] == '@' ? Folder[word[1..]] : word)]);

        public void Dispose() => Folder.Dispose();
    }
}

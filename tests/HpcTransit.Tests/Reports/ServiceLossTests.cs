using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Model;
using HpcTransit.Reports;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.LetterTown;

namespace HpcTransit.Tests.Reports;

/// <summary>What a result says of the routes that go and of the stops that lose all service.</summary>
public sealed class ServiceLossTests : IDisposable
{
    private static readonly Line North = Route("3", 2, 2, "NOPE", "EPON");
    private static readonly Scenario Today = With(Slow, Quick, North, Spur);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ARouteJoinedToAnotherIsMergedAndOneLeftUnservedIsWithdrawn()
    {
        Report report = Evaluate(Today, Slow, Route("2", 2, 4, "PONMCDE", "EDCMNOP"));

        Assert.Equal(["3 merged 4 2 2 100 100", "4 withdrawn 3 2 2 33 33"], Fates(report));
        Assert.Matches("Merged +1 route, with at least 75 % of its stops still served: 3\n", report.Summary);
        Assert.Contains("Route 3: 100 % of its stops are on line 2, and 100 % on some line", report.Summary);
        Assert.Matches("Withdrawn +1 route, with under 75 % of its stops still served: 4\n", report.Summary);
        Assert.StartsWith("1,3,3,r3,", File.ReadAllLines(_folder["out/dropped.csv"])[1]);
        Assert.EndsWith(",merged,4,2,2,100,100", File.ReadAllLines(_folder["out/dropped.csv"])[1]);
    }

    [Theory]
    [InlineData("ABCDEP PEDCBA", "3 merged 4 1 1 50 75")]
    [InlineData("ABCDEF FEDCBA", "3 withdrawn 4 2 2 50 50")]
    public void TheStopsOnAllLinesDecideWhetherARouteIsMerged(string patterns, string fate) =>
        Assert.Equal([fate], Fates(Evaluate(Today, Route("1", 2, 4, patterns.Split(' ')), Quick, Spur)));

    [Fact]
    public void ARouteWithNoStopLeftHasNoLine()
    {
        Report report = Evaluate(With(Slow, Route("5", 2, 2, "NOP", "PON")), Slow);

        Assert.Equal(["5 withdrawn 3   0 0"], Fates(report));
        Assert.Contains("Route 5: none of its stops is served", report.Summary);
        Assert.StartsWith("What if: 1 line, ", report.Summary);
    }

    // Nobody walks, and each of S and T has a trip to each of the 12 other stops. Those who ride on from S or T do not board again.
    [Fact]
    public void TheStopsThatLoseAllServiceHaveTodaysBoardings()
    {
        Report report = Evaluate(With(Slow, Quick, North, Route("4", 2, 6, "DST", "TSD")), Slow, Quick, North);

        JsonNode against = Saved(report)["againstToday"];

        Assert.Equal(13, (int)against["stopsToday"]);
        Assert.Equal(24, (double)against["lostStopBoardings"], 1e-6);
        Assert.Equal(["S", "T"], against["lostStops"].AsArray().Select(stop => (string)stop["id"]).Order());
        Assert.Contains("2 of today's 13 stops lose all service", report.Summary);
        Assert.Matches(" 24 of today's [0-9.]+ boardings an hour are there", report.Summary);
        Assert.Equal(3, File.ReadLines(_folder["out/lost-stops.csv"]).Count());
    }

    [Fact]
    public void AStopThatBusesOnlyPassIsLost()
    {
        Pattern[] passing = [.. North.Patterns.Select((pattern, way) => pattern with { NoBoarding = [1 + way], NoAlighting = [1 + way] })];

        Report report = Evaluate(Today, Slow, Quick, Named("3", North.Route, passing), Spur);

        Assert.Equal("O", (string)Assert.Single(Saved(report)["againstToday"]["lostStops"].AsArray())["id"]);
    }

    [Fact]
    public void WhereNothingGoesTheSummarySaysSo()
    {
        string summary = Evaluate(Today, Slow, Quick, North, Spur).Summary;

        Assert.All(["No route goes", "None of today's 13 stops loses all service"], text => Assert.Contains(text, summary));
        Assert.DoesNotMatch("Merged|Withdrawn|are there", summary);
    }

    private static Report Evaluate(Scenario town, params Line[] lines) =>
        Report.OfPlans(town, [new PlanChecker(town).Check(new Plan(lines, "What if"))]);

    private JsonNode Saved(Report report)
    {
        report.Save(_folder["out"]);
        return JsonNode.Parse(File.ReadAllText(_folder["out/result.json"]))["plans"][0];
    }

    private IEnumerable<string> Fates(Report report) => Saved(report)["dropped"].AsArray().Select(route =>
        $"{route["name"]} {route["fate"]} {route["stopCount"]} {route["line"]} {route["lineName"]} "
        + $"{(double)route["percentOnLine"]:0} {(double)route["percentServed"]:0}");
}

using System.Text.Json.Nodes;
using HpcTransit.Formats;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.HighStreet;

namespace HpcTransit.Tests.Formats.Plans;

public sealed class PlanSheetTests : IDisposable
{
    private readonly HighStreet _city = new();

    private string Saved => File.ReadAllText(_city.Folder["out/plan.csv"]);

    public void Dispose() => _city.Dispose();

    [Fact]
    public void TodayIsWrittenARowForEachFrequencyAndReadsBackAsItRuns()
    {
        JsonNode today = Tool.Json(["evaluate", .. _city.Study, "--out", _city.Folder["out"]]);

        Assert.Equal(
            (Header + Line1 + Line7 + Metro).TrimEnd().Split('\n'),
            Saved.TrimEnd().Split('\n').Select(row => string.Join(',', row.Split(',')[..4])));
        JsonNode again = _city.Evaluate(Saved)["plans"][0];
        Assert.Equal((double)today["plans"][0]["metrics"]["perceivedTime"], (double)again["metrics"]["perceivedTime"]);
        Assert.Equal(["same", "same", "same"], again["lines"].AsArray().Select(line => (string)line["status"]));
    }

    [Theory]
    [InlineData("Line;Headway (min);Stops out;Stops back\n1;17,1;A-B-C-D;d-c-b-a\n7;60;A-B;\n7;120;b-a;\nM;30;X-Y-Z;Z-Y-X\n")]
    [InlineData(Header + "1,1.714E+01,A-B-C-D,d-c-b-a\n" + Line7 + Metro)]
    [InlineData("Our plan\n\nStopsOut,line,headway,StopsBack,note\nb-a,007,120,,\nX-Y-Z,M,30 min,Z-Y-X,\n"
        + "A-B,007,60.0,,\nA-B-C-D,1,17.142857,d-c-b-a,x\n")]
    public void TodayIsKnownAsASpreadsheetSavesIt(string sheet) =>
        Assert.Equal(["same 3.5: A 0 B 4 C 10 D 15", "same 3.5: d 0 c 5 b 11 a 15"], Patterns(_city.Evaluate(sheet), "1"));

    [Fact]
    public void BesideAnEditOpenRoutesRunAtTheMeanTimesAndRailAtItsOwn()
    {
        JsonNode result = _city.Evaluate(Header + Line1 + "007,20,A-B,b-a\n" + Metro);

        // From A to B, 7 buses take 4 minutes and 2 take 13.
        Assert.Equal(["same 3.5: A 0 B 6 C 12 D 17", "same 3.5: d 0 c 5 b 11 a 15"], Patterns(result, "1"));
        Assert.Equal(["retimed 3: A 0 B 6", "retimed 3: b 0 a 4"], Patterns(result, "007"));
        Assert.Equal(["same 2: X 0 Y 2 Z 5", "same 2: Z 0 Y 3 X 5"], Patterns(result, "M"));
    }

    [Fact]
    public void ARouteThatIsKeptByNameKeepsItsTimes() => Assert.Equal(
        "same 3.5: A 0 B 4 C 10 D 15", Patterns(_city.Evaluate(Header + Line1 + Metro, "--keep", "1"), "1")[0]);

    [Theory]
    [InlineData("A-C,", "A 0 B 6 C 12", "c 0 b 6 a 10")]
    [InlineData("d-b,", "d 0 c 5 b 11", "B 0 C 6 D 11")]
    [InlineData("B-D,d-b", "B 0 C 6 D 11", "d 0 c 5 b 11")]
    [InlineData("B-D,none", "B 0 C 6 D 11", "")]
    [InlineData("B-C-c-b,", "B 0 C 6 c 7.1 b 13.1", "")]
    public void GapsAndTheWayBackAreFilledByRoad(string stops, string there, string back) => Assert.Equal(
        ((string[])[there, back]).Where(way => way != ""),
        Patterns(_city.Evaluate($"{Header}{Line1}{Line7}{Metro}9,12,{stops}\n"), "9").Select(pattern => pattern["new 5: ".Length..]));

    [Fact]
    public void AWayOutOfTodayStaysAloneWithAWarning()
    {
        JsonNode result = _city.Evaluate(Header + "1,10,A-B-C-D,\n" + Line7 + Metro);

        Assert.Single(Patterns(result, "1"));
        Assert.Contains("line 2: line '1' runs one way only", result["warnings"].ToString().Replace("\\u0027", "'"));
    }

    [Theory]
    [InlineData("M,10,X-Y-Z,Z-Y-X\n", "6: X 0 Y 2 Z 5|6: Z 0 Y 3 X 5")]
    [InlineData("M,10,Y-Z,\n", "6: Y 0 Z 3|6: Z 0 Y 3")]
    [InlineData(Metro + "M,20,X-Y,Y-X\n", "2: X 0 Y 2 Z 5|2: Z 0 Y 3 X 5|3: X 0 Y 2|3: Y 0 X 2")]
    public void RailKeepsItsTimes(string rows, string patterns) => Assert.Equal(
        patterns.Split('|'), Patterns(_city.Evaluate(Header + Line1 + Line7 + rows), "M").Select(pattern => pattern.Split(' ', 2)[1]));

    [Fact]
    public void ANewBusOverATramsStopsIsNoTram()
    {
        using var city = new HighStreet(Feed().Add("routes", "t,T,,0,0\n").Trip("B 7:00 C 7:01", route: "t"));

        JsonNode result = city.Evaluate($"{Header}{Line1}{Line7}{Metro}T,120,B-C,\n9,12,B-C,c-b\n");

        Assert.Equal(["same 0.5: B 0 C 1"], Patterns(result, "T"));
        Assert.Equal(["new 5: B 0 C 6", "new 5: c 0 b 6"], Patterns(result, "9"));
    }

    [Fact]
    public void ARoundedHeadwayCostsNoBusAndReadsBack()
    {
        double round = (double)LineOf(_city.Evaluate(Header + "1,10,A-B-C-D,d-c-b-a\n" + Line7 + Metro))["roundMinutes"];
        int buses = Enumerable.Range(2, 9).First(count => Math.Round(round / count, 2) < round / count);

        JsonNode result = _city.Evaluate($"{Header}1,{round / buses:0.00},A-B-C-D,d-c-b-a\n{Line7}{Metro}9,7.123456,A-C,\n");

        Assert.Equal(buses, (int)LineOf(result)["buses"]);
        Assert.Equal(buses * 60 / round, (double)LineOf(result)["frequency"], 1e-12);
        Assert.Equal(result["plans"].ToJsonString(), _city.Evaluate(Saved)["plans"].ToJsonString());

        static JsonNode LineOf(JsonNode result) => result["plans"][0]["lines"][0];
    }

    [Theory]
    [InlineData("9,10,A-Q,", "line 3: there is no stop or zone 'Q'")]
    [InlineData("9,10,A-X,", "line 3: there is no way by road from stop 'A' to stop 'X'")]
    [InlineData("9,0,A-B,", "line 3: the headway is '0'")]
    [InlineData("9,often,A-B,", "line 3: the headway is 'often'")]
    [InlineData("9,,A-B,", "line 3: 'headway' is empty")]
    [InlineData("9,10,A,", "line 3: 'stops_out' needs two stops or more")]
    [InlineData("9,10,A-A,", "line 3: this line never leaves stop 'A'")]
    [InlineData("M,10,X-Z-Y,", "line 3: no train of line 'M' calls at")]
    public void AFaultNamesItsRow(string row, string message) => Assert.Contains(
        message, Tool.Refusal(["evaluate", .. _city.Study, "--lines", _city.Folder.Write("bad.csv", Header + Line1 + row)]));

    [Fact]
    public void OnAGraphALineRunsBackOverItsStops()
    {
        string[] mandl = ["evaluate", "example:mandl", "--objective", "door-to-door", "--lines"];
        string sheet = _city.Folder.Write(
            "mandl.csv", Header + "a,10,1-8-11-13,\nb,10,5-4-6-8-15-7,\nc,10,12-4-6-15-9,\nd,10,13-14-10,10-14-13\n");
        Network network = ScenarioReader.Read("example:mandl").Network;

        JsonNode result = Tool.Json([.. mandl, sheet, "--out", _city.Folder["out"]]);

        Assert.Equal(25.116142, (double)result["plans"][0]["metrics"]["perceivedTime"], 1e-5);
        Assert.Equal(
            result["plans"][0]["lines"].ToJsonString(),
            Tool.Json([.. mandl, _city.Folder["out/plan.csv"]])["plans"][0]["lines"].ToJsonString());
        Assert.Equal("1-2-3-6-8-10-11-13", RouteSetWriter.StopList(PlanReader.Read(sheet, network)[0].Lines[0].Stops, network));
    }

    [Fact]
    public void TheLibraryReadsASheetForItsScenario()
    {
        Scenario city = ScenarioReader.Read(_city.Folder["city"], new ReadOptions { Period = "07:00-09:00" });
        string sheet = _city.Folder.Write("plan.csv", Header + Line1 + Line7 + Metro);

        Assert.Equal(
            city.Today.Lines.SelectMany(line => line.Patterns), PlanReader.ReadFor(sheet, city)[0].Lines.SelectMany(line => line.Patterns));
        Assert.Contains("ReadFor", Assert.Throws<InputException>(() => PlanReader.Read(sheet, city.Network)).Message);
    }

    [Fact]
    public void IdsWithDashesAndNamesLikeFormulasSurvive()
    {
        using var city = new HighStreet(new SmallFeed()
            .With("stops", SmallFeed.Stops.Replace("A,", "-1,").Replace("C,", "=C-2,"))
            .With("routes", "route_id,route_short_name,route_type\nr,=1+1,3\n").Trip("=C-2 7:00 -1 7:10"));
        Tool.Json(["evaluate", .. city.Study, "--out", city.Folder["out"]]);
        string sheet = File.ReadAllText(city.Folder["out/plan.csv"]);

        Assert.StartsWith("'=1+1,120,\"\"\"=C-2\"\"-\"\"-1\"\"\",", sheet.Split('\n')[1], StringComparison.Ordinal);
        Assert.Equal(["same 0.5: =C-2 0 -1 10"], Patterns(city.Evaluate(sheet), "=1+1"));
    }
}

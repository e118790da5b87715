using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Proposals;
using HpcTransit.Streets;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Streets;

/// <summary>Unless a test says otherwise, buses take 3 minutes a km.</summary>
public sealed class BusWaysTests
{
    [Fact]
    public void TodaysLinkIsTheMeanOfAllBusesAndRailHasNone()
    {
        BusSketch town = new BusSketch().Stops(("a", 0, 0), ("b", 1000, 0), ("station", 50, 0));
        town.Route(new FeedRoute("1", 3), town.PatternOf("a 2 b", 6)).Route(new FeedRoute("2", 3), town.PatternOf("a 6 b", 2))
            .Route(new FeedRoute("metro", 1), town.PatternOf("station 1 a 1 b", 20));

        Assert.Equal("b Today 3", town.LinksFrom("a"));
        Assert.Equal("", town.LinksFrom("station"));
    }

    [Fact]
    public void ALinkThatNoBusCouldRunInItsTimeIsLeftToTodaysPatterns()
    {
        BusSketch town = new BusSketch().Stops(("a", 0, 0), ("b", 3000, 0), ("c", 6000, 0), ("d", 7000, 0))
            .Bus("a 1 c 0 d", "a 9 b 9 c", "d 3 c 9 b 9 a");
        Scenario city = town.City();
        ProposalTerms terms = TermsOf.Design(city, new PlanRules(), 1);

        Assert.Equal("b Today 9, c TooQuick 1", town.LinksFrom("a"));
        Assert.Equal(18, terms.Ways.QuickestMinutes(0, 3));
        Assert.Null(terms.ShapeFault([[0, 2, 3]]));
        Assert.Contains("quicker than a bus can be", terms.ShapeFault([[0, 2], [2, 1, 0]]));
    }

    [Fact]
    public void WithNoStreetsStopsUpTo200MetresApartHaveTurns()
    {
        BusSketch town = new BusSketch().Stops(("a", 0, 0), ("b", 1000, 0), ("c", 1000, 200), ("d", 0, 201)).Bus("a 3 b", "c 3 d");

        // 1.3 × 200 m at 20 km/h is 0.78 minutes.
        Assert.Equal(0.78, town.EmptyMinutes("b", "c"), 9);
        Assert.Equal("c Turn 1.78", town.LinksFrom("b"));
        Assert.Equal("", town.LinksFrom("d"));
        Assert.Equal(0, town.EmptyMinutes("d", "d"));
    }

    [Fact]
    public void StopsOutsideThatOnlyKeptRoutesServeGetNoNewLinks()
    {
        BusSketch town = new BusSketch().Stops(("a", 0, 0), ("b", 2000, 0), ("c", 2000, 100), ("d", 0, 100));
        town.Route(new FeedRoute("1", 3) { LeavesZones = true }, town.PatternOf("a 6 b"), town.PatternOf("c 6 d"));
        Scenario cut = town.City() with { Study = new Study(default, default, default) { IsCutToZones = true } };

        Assert.Equal("a Turn 1.39", town.LinksFrom("d"));
        Assert.Equal("", town.LinksFrom("b"));
        Assert.Equal("c Turn 1.39", town.LinksFrom("b", BusWays.Of(cut, 1)));
    }

    [Fact]
    public void AGraphsLinksAreItsHopsAndTheQuickestWayFollowsThem()
    {
        Stop[] stops = [.. "abcd".Select(id => new Stop($"{id}"))];
        var network = new Network(stops, [new Link(0, 1, 2), new Link(1, 2, 3), new Link(0, 2, 6)]);
        BusWays ways = BusWays.Of(new Scenario(network, new DemandBuilder(4).Build()), 1);
        List<int> way = [2];

        Assert.True(ways.IsTwoWay);
        Assert.Null(ways.Places);
        Assert.Equal(new BusLink(0, 6, BusLinkKind.Today), ways.Find(2, 0));
        Assert.True(ways.TryAppendQuickest(2, 0, way));
        Assert.False(ways.TryAppendQuickest(0, 3, way));
        Assert.Equal([2, 1, 0], way);
        Assert.Equal((5, double.PositiveInfinity), (ways.QuickestMinutes(2, 0), ways.QuickestMinutes(0, 3)));
    }

    // The stops stand at the right kerb, at the left one, or in the middle of the road.
    [Theory]
    [InlineData(8)]
    [InlineData(-8)]
    [InlineData(0)]
    public void ALinkLeadsOnlyToTheNextStopsOnTheBussOwnSide(double kerb)
    {
        BusSketch town = Junction(kerb);

        // 100 m to the junction, and then 300 m north.
        Assert.Equal("e3 Today 1.5, n1 Street 1.2", town.LinksFrom("e2"));

        // 300 m to the junction, and then 400 m east or 100 m west.
        Assert.Equal("e3 Street 2.1, w2 Street 1.2", town.LinksFrom("s2"));
        Assert.Equal("e2 Today 0.9", town.LinksFrom("e1"));
        Assert.Equal("", town.LinksFrom("e3"));
    }

    [Fact]
    public void NewLinksAndEmptyRunsFollowTheTimeFactorAndDwell()
    {
        BusSketch town = Junction(8);
        Scenario city = town.City();
        BusWays slower = BusWays.Of(city.WithTimes(2, 0), 1);

        Assert.Same(BusWays.Of(city, 1), BusWays.Of(city with { Pool = [] }, 2));
        Assert.Equal("e3 Today 3, n1 Street 2.4", town.LinksFrom("e2", slower));
        Assert.Equal(2.4, slower.EmptyMinutes(town.IndexOf("e2"), town.IndexOf("n1")), 5);

        // The six links, of 2.6 km, now take 10.8 minutes. That holds for 300 m; the first 100 m go as e1 to e2 does, 1.4 minutes in 300.
        Assert.Equal("e3 Today 2, n1 Street 1.71", town.LinksFrom("e2", BusWays.Of(city.WithTimes(1, 0.5), 1)));
    }

    [Fact]
    public void EmptyRunsGoByRoadAndTurnRoundInAMinute()
    {
        BusSketch town = Junction(8);

        Assert.Equal(1, town.EmptyMinutes("e3", "w1"), 5);
        Assert.Equal(1 + (1.2 * 3), town.EmptyMinutes("e3", "n2"), 5);
    }

    [Fact]
    public void ATerminusTurnsRoundEvenWhereTheMapHasNoGapInTheMedian()
    {
        BusSketch town = new BusSketch().Street(RoadClass.Primary, isOneWay: true, (0, 0), (3000, 0), (3000, 20), (0, 20))
            .Stops(("a", 100, 0), ("b", 600, 0), ("c", 600, 20), ("d", 100, 20)).Bus("a 1.5 b", "c 1.5 d");

        Assert.Equal(1.078, town.EmptyMinutes("b", "c"), 5);
        Assert.Equal((2900 + 20 + 2400) * 0.003, town.EmptyMinutes("a", "c"), 4);
    }

    [Fact]
    public void AStopBelongsToItsBussCarriagewayThoughAnotherIsNearer()
    {
        // The eastbound stops stand in the median, 5 m from the westbound carriageway. Only the eastbound one meets the road south.
        BusSketch town = new BusSketch().Street(RoadClass.Primary, isOneWay: true, (0, 0), (500, 0), (1000, 0))
            .Street(RoadClass.Primary, isOneWay: true, (1000, 20), (0, 20)).Road((500, 0), (500, -1000))
            .Stops(("a", 400, 15), ("b", 900, 15), ("c", 500, -300), ("d", 500, -800)).Bus("a 1.5 b", "c 1.5 d");

        Assert.Equal("b Today 1.5, c Street 1.2", town.LinksFrom("a"));
    }

    [Theory]
    [InlineData(4, "b Today 1.5, c Street 2.7")]
    [InlineData(6, "b Today 1.5")]
    [InlineData(7, "b Today 1.5")]
    public void AShortCutPastAStopMustBeAProperRoad(int roadClass, string links)
    {
        // The bus goes 1,100 m round a corner, and the short cut makes that 900.
        BusSketch town = new BusSketch().Road((0, 0), (300, 0), (700, 0), (700, 300), (700, 900))
            .Street((RoadClass)roadClass, isOneWay: false, (300, 0), (700, 300))
            .Stops(("a", 100, 0), ("b", 600, 0), ("c", 700, 500)).Bus("a 1.5 b 1.8 c");

        Assert.Equal(links, town.LinksFrom("a"));
    }

    [Fact]
    public void TheLanesBesideABuswayDoNotSkipItsStops()
    {
        BusSketch town = new BusSketch().Street(RoadClass.Primary, isOneWay: true, (0, 0), (200, 0), (800, 0), (1000, 0))
            .Street(RoadClass.Primary, isOneWay: true, (200, 0), (300, -15), (700, -15), (800, 0))
            .Stops(("a", 100, 0), ("b", 500, 0), ("c", 900, 0)).Bus("a 1.2 b 1.2 c");

        Assert.Equal("b Today 1.2", town.LinksFrom("a"));
    }

    [Fact]
    public void AMotorwaysSpeedIsNotLentToTheStreetsBesideIt()
    {
        BusSketch town = Junction(8).Street(RoadClass.Motorway, isOneWay: true, (0, 150), (1200, 150))
            .Stops(("m1", 100, 150), ("m2", 1100, 150)).Bus("m1 1 m2");

        Assert.Equal("e3 Today 1.5, n1 Street 1.2", town.LinksFrom("e2"));
    }

    [Fact]
    public void ALineThatTurnsOffRepaysALinkOfNoMinutes()
    {
        BusSketch town = JunctionStops(8).Bus("e1 0 e2 2.4 e3", "n1 1.5 n2");

        // The 0.9 minutes that e1 to e2 should take, 100 m at the 4.8 minutes a km of e2 to e3, and 300 m at the usual 3.
        Assert.Equal("e3 Today 2.4, n1 Street 2.28", town.LinksFrom("e2"));
    }

    [Fact]
    public void AStopOffTheStreetsHasTurnsAndOthersDoNot()
    {
        BusSketch town = Junction(0).Stops(("yard", 900, -100), ("far", 900, -2000)).Bus("yard 6 far");

        Assert.Equal("yard Turn 1.39", town.LinksFrom("e3"));
    }

    [Fact]
    public void ACourseFollowsTheShapeWithoutItsSpikeAndThenTheStreets()
    {
        BusSketch town = JunctionStops(8).Bus("n1 1.5 n2");
        (double X, double Y)[] shape = [(100, 0), (250, 5), (400, 0), (400, -8), (400, 0), (900, 0)];
        Coordinate[] course = [.. shape.Select(at => BusSketch.At(at.X, at.Y))];
        town.Route(new FeedRoute("1", 3), town.PatternOf("e1 0.9 e2 1.5 e3") with { Course = course });

        Assert.Equal("100 0, 250 5, 400 0, 900 0", town.CourseOf("e1 e2 e3"));
        Assert.Equal("100 0, 250 5, 400 0, 408 0, 500 0, 500 300, 500 800", town.CourseOf("e1 e2 n1 n2"));
    }

    [Fact]
    public void AConvertedCityHasTheSameLinksOnAnyNumberOfThreads()
    {
        using var folder = new TempFolder();
        Tool.Run("convert", "example:town", "--out", folder.Root);
        BusWays original = BusWays.Of(ScenarioReader.Read("example:town"), 1), converted = BusWays.Of(ScenarioReader.Read(folder.Root), 3);

        Assert.Contains(AllLinks(original), link => link.Kind == BusLinkKind.Street);
        Assert.Equal(AllLinks(original), AllLinks(converted));

        static BusLink[] AllLinks(BusWays ways) => [.. Enumerable.Range(0, ways.StopCount).SelectMany(stop => ways.From(stop).ToArray())];
    }

    private static BusSketch Junction(double kerb) =>
        JunctionStops(kerb).Bus("e1 0.9 e2 1.5 e3", "w1 1.5 w2 0.9 w3").Bus("n1 1.5 n2", "s1 1.5 s2");

    /// <summary>A road from west to east, and one that leaves it to the north. Stops are named for where their buses head.</summary>
    private static BusSketch JunctionStops(double kerb) => new BusSketch().Road((0, 0), (500, 0), (1000, 0)).Road((500, 0), (500, 1000))
        .Stops(("e1", 100, -kerb), ("e2", 400, -kerb), ("e3", 900, -kerb), ("w1", 900, kerb), ("w2", 400, kerb), ("w3", 100, kerb))
        .Stops(("n1", 500 + kerb, 300), ("n2", 500 + kerb, 800), ("s1", 500 - kerb, 800), ("s2", 500 - kerb, 300));
}

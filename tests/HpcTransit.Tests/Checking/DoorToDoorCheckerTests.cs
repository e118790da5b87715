using System.Globalization;
using HpcTransit.Checking;
using HpcTransit.Formats;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;
using HpcTransit.Proposals;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.WalkingCities;

namespace HpcTransit.Tests.Checking;

public sealed class DoorToDoorCheckerTests
{
    private static readonly Scenario Mandl = ScenarioReader.Read("example:mandl");
    private static readonly string[] Mandl1980 = ["1-2-3-6-8-10-11-13", "5-4-6-8-15-7", "12-4-6-15-9", "13-14-10"];
    private static readonly PlanRules Usual = new() { DoorToDoor = new DoorToDoorOptions() };
    private static readonly PlanRules Clock = new() { TransferPenaltyMinutes = 0, DoorToDoor = new() { WalkWeight = 1, WaitWeight = 1 } };

    [Fact]
    public void SpiessAndFloriansExample()
    {
        const int A = 0, X = 1, Y = 2, B = 3;
        Scenario city = Of(
            4, Walks.None(4), Trips(4, (A, B, 1)),
            LineOf(new Pattern([A, B], [0, 25], 5)), LineOf(new Pattern([A, X, Y], [0, 7, 13], 5)),
            LineOf(new Pattern([X, Y, B], [0, 4, 8], 2)), LineOf(new Pattern([Y, B], [0, 10], 10)));

        DoorToDoorFigures figures = Score(city, city.Today, Clock);

        Assert.Equal(27.75, figures.PerceivedTime.Value, 1e-9);
        Assert.Equal(19.0714, figures.MinutesBetween(X, B), 1e-4);
        Assert.Equal(11.5, figures.MinutesBetween(Y, B), 1e-5);
        Assert.Equal(
            [1 / 2.0, 1 / 2.0, 1 / 12.0, 5 / 12.0], figures.Lines.Select(line => line.Boardings), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(3 + (2.5 / 2), figures.WaitingTime.Value, 1e-9);
        Assert.Equal(0.5, figures.TransfersPerTrip.Value, 1e-9);
    }

    [Theory]
    [InlineData(new[] { 6.0, 6, 6, 6 }, 25.116142, 16.4, 17)]
    [InlineData(new[] { 20.0, 10, 6, 4 }, 18.558365, 33, 33)]
    public void MandlsPlan(double[] frequencies, double minutes, double busHours, long fleet)
    {
        DoorToDoorFigures figures = Score(Mandl, PlanOf(Mandl, Mandl1980, frequencies), Usual);

        Assert.Equal(minutes, figures.PerceivedTime.Value, 1e-6);
        Assert.Equal(busHours, figures.BusHours, 1e-9);
        Assert.Equal(fleet, figures.Fleet);
    }

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e12)]
    public void WithNoWaitItIsTheJourneysModel(double frequency) => Assert.Equal(
        12.9017, Score(Mandl, PlanOf(Mandl, Mandl1980, [.. Mandl1980.Select(_ => frequency)]), Usual).PerceivedTime.Value, 1e-4);

    [Theory]
    [InlineData(3.0000000000000004, 3)]
    [InlineData(3.0001, 4)]
    [InlineData(1e12, 1_000_000_000_000)]
    public void BusesAreRoundedUpButForRoundingErrors(double busHours, long buses) => Assert.Equal(buses, BusCounts.Whole(busHours));

    [Fact]
    public void ArbexsPlan()
    {
        double[] frequencies = [10.91, 8.44, 6.67, 9.31, 8.57, 3.21, 13, 11.74, 3.49, 4];
        Plan published = PlanReader.Read(TestData.Path("benchmarks/route-sets/mandl1_literature.txt"), Mandl.Network)
            .First(plan => plan.Title.Contains("Arbex") && plan.Lines.Count == frequencies.Length);

        DoorToDoorFigures figures =
            Score(Mandl, new Plan(published.Lines.Zip(frequencies, (line, each) => new Line(line.Stops) { Frequency = each })), Usual);

        Assert.Equal(13.353464, figures.PerceivedTime.Value, 1e-6);
        Assert.Equal(76.003, figures.BusHours, 1e-3);
    }

    [Fact]
    public void EveryPublishedFrequencySetting()
    {
        Scenario city = ScenarioReader.Read(
            "example:mandl", new ReadOptions { DemandFile = TestData.Path("benchmarks/mandl-frequencies/demand.csv") });
        string[][] rows = [.. File.ReadLines(TestData.Path("benchmarks/mandl-frequencies/published.csv")).Select(row => row.Split(','))];
        string[] lines = [.. rows[0][2..].Select(name => name["headway_".Length..])];

        Assert.Equal(202, rows.Length - 1);
        Assert.All(rows[1..].Select(row => Array.ConvertAll(row, cell => double.Parse(cell, CultureInfo.InvariantCulture))), row =>
        {
            Plan plan = PlanOf(city, lines, [.. row[2..].Select(headway => 60 / headway)]);
            Assert.Equal(row[0], Score(city, plan, Clock with { TransferPenaltyMinutes = 0.2 }).PerceivedTime.Value + 0.2, 1e-4 * row[0]);
        });
    }

    [Fact]
    public void ATripWalksWaitsRidesAndChangesOnFoot()
    {
        // Zone 0 walks 3 to stop 0, rides 10, walks 2 to stop 2, rides 20 and walks 4. Zone 2 is a walk away, and zone 3 is cut off.
        var walks = new Walks(
            [[new(0, 3)], [new(3, 4)], [], []], [[], [new(2, 2)], [], []], [[new(2, 8)], [], [], []]);
        Scenario city = Of(
            4, walks, Trips(4, (0, 1, 60), (0, 2, 20), (0, 3, 20)),
            LineOf(new Pattern([0, 1], [0, 10], 6)), LineOf(new Pattern([2, 3], [0, 20], 3)));

        DoorToDoorFigures figures = Score(city, city.Today, new PlanRules());

        Assert.Equal((2 * 9) + (2 * 15) + 30 + 5, figures.MinutesBetween(0, 1));
        Assert.Equal(((60 * 83) + (20 * 16) + (20 * 180)) / 100.0, figures.PerceivedTime.Value, 1e-9);
        Assert.Equal(
            (8.75, 11.25, 22.5, 0.75, 20),
            (figures.WalkingTime, figures.WaitingTime, figures.RidingTime, figures.TransfersPerTrip, figures.UnservedPercent));
        Assert.Equal((6 * 15 / 60.0) + (3 * 25 / 60.0), figures.BusHours, 1e-9);
        Assert.Equal((60, 0.5), (figures.Lines[1].PeakLoad, figures.Lines[1].PeakLoadPerSeat));

        // Zone 1 is 54 clock minutes away. A zone's jobs are its number, and its people ten more.
        Assert.Equal([2, 1, 2, 3], figures.Zones.Select(zone => zone.Access));
        Assert.Equal((20 + 11 + 24 + 39) / 46.0, figures.Access.Value, 1e-9);
        Assert.Equal(3, Score(city, city.Today, new PlanRules { DoorToDoor = new() { AccessMinutes = 54.1 } }).Zones[0].Access);
        Assert.Equal(2, Score(city, city.Today, new PlanRules { DoorToDoor = new() { AccessMinutes = 54 } }).Zones[0].Access);
    }

    [Fact]
    public void BarredCallsAreRiddenThrough()
    {
        Scenario city = Of(
            3, Walks.None(3), Trips(3, (0, 2, 1)), LineOf(new Pattern([0, 1, 2], [0, 1, 2], 60) { NoBoarding = [1], NoAlighting = [1] }));

        DoorToDoorFigures figures = Score(city, city.Today, Usual);

        Assert.Equal((3, 180, 180), (figures.MinutesBetween(0, 2), figures.MinutesBetween(0, 1), figures.MinutesBetween(1, 2)));
    }

    [Fact]
    public void AnotherPlanIsComparedWithToday()
    {
        Scenario city = Of(
            4, Walks.None(4), Trips(4, (0, 1, 50), (0, 2, 30), (0, 3, 20)), LineOf(new Pattern([0, 1, 2, 3], [0, 10, 20, 30], 6)));

        DoorToDoorFigures other = Score(city, new Plan([LineOf(new Pattern([0, 1, 2, 3], [0, 4, 25, 36], 6))]), Usual);

        Assert.Equal((50, 20), (other.BetterOff, other.WorseOff));
        Assert.Equal(0, Score(city, city.Today, Usual).WorseOff);
        Assert.Contains(
            "no patterns", Assert.Throws<InputException>(() => Score(city, new Plan([new Line([0, 1]) { Frequency = 6 }]), Usual)).Message);
    }

    [Fact]
    public void TheClockMinutesAddUpToThePerceivedOnesOnAnyThreads()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            (Scenario city, PlanRules rules) = Random(new Random(seed), 40, 100, hasTies: seed % 2 == 0);
            DoorToDoorOptions weights = rules.DoorToDoor;

            DoorToDoorFigures one = Score(city, city.Today, rules), three = new PlanChecker(city, rules, 3).Check(city.Today).DoorToDoor;

            double unserved = one.UnservedPercent.Value / 100, served = (weights.WalkWeight * one.WalkingTime.Value) + one.RidingTime.Value
                + (weights.WaitWeight * one.WaitingTime.Value) + (rules.TransferPenaltyMinutes * one.TransfersPerTrip.Value);
            Assert.Equal(one.PerceivedTime.Value, ((1 - unserved) * served) + (unserved * weights.LongestTripMinutes), 1e-9);
            Assert.Equal((one.PerceivedTime, one.WaitingTime, one.Access), (three.PerceivedTime, three.WaitingTime, three.Access));
            Assert.Equal(one.Lines.Select(line => line.PeakLoad), three.Lines.Select(line => line.PeakLoad));
        }
    }

    [Fact]
    public void NobodyRidesAcrossAGapAndALineNeedsAFrequency()
    {
        CheckedPlan gap = new PlanChecker(Mandl, Usual).Check(PlanOf(Mandl, ["1-2-13-14"], [6]));

        Assert.Contains("no link between '2' and '13'", Assert.Single(gap.Violations));
        DoorToDoorFigures figures = gap.DoorToDoor;
        Assert.Equal((18, 180, 12), (figures.MinutesBetween(1, 0), figures.MinutesBetween(0, 13), figures.MinutesBetween(12, 13)));
        Assert.Contains(
            "Line 1 has no frequency", Assert.Throws<InputException>(() => Score(Mandl, new Plan([new Line([0, 1])]), Usual)).Message);
    }

    private static DoorToDoorFigures Score(Scenario city, Plan plan, PlanRules rules) =>
        new PlanChecker(city, rules, threads: 1).Check(plan).DoorToDoor;

    private static Plan PlanOf(Scenario city, string[] lines, double[] frequencies) => new(
        lines.Zip(frequencies, (line, frequency) => new Line(line.Split('-').Select(city.Network.IndexOf)) { Frequency = frequency }));
}

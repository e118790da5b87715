using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Reports.Plans;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.WalkingCities;

namespace HpcTransit.Tests.Checking;

/// <summary>Transfer capacities from door to door.</summary>
public sealed class TransferCapacityTests
{
    private static readonly Scenario Mandl = ScenarioReader.Read("example:mandl");

    private static readonly Plan Mandl1980 = new(
        new[] { ("1-2-3-6-8-10-11-13", 20), ("5-4-6-8-15-7", 10), ("12-4-6-15-9", 6), ("13-14-10", 4) }
            .Select(line => new Line(line.Item1.Split('-').Select(Mandl.Network.IndexOf)) { Frequency = line.Item2 }));

    // From 0 to 2 it takes 10 + 10 + 5 + 10 + 10 with a change at 1, or 10 + 50 without.
    private static readonly Line Feeder = LineOf(new Pattern([0, 1], [0, 10], 6)), Trunk = LineOf(new Pattern([1, 2], [0, 10], 6));
    private static readonly Line Slow = LineOf(new Pattern([0, 2], [0, 50], 6));

    [Fact]
    public void TodayInAnotherOrderIsNotWorseThanTodayForTheGapAlone()
    {
        Scenario town = ScenarioReader.Read("example:town");

        CheckedPlan plan = new PlanChecker(town, Rules(2, []), 1).Check(new Plan(town.Today.Lines.Reverse()));

        Assert.True(plan.DoorToDoor.CapacityGap > 0);
        Assert.DoesNotContain(plan.Violations, sentence => sentence.Contains("worse than today"));
    }

    [Theory]
    [InlineData(1000, false, 40.973667)]
    [InlineData(400, true, 21.567116)]
    [InlineData(0, true, 32.889531)]
    [InlineData(1e6, false, 18.558365)]
    public void MandlsPlan(double capacity, bool isStop8Free, double minutes)
    {
        PlanRules rules = Rules(capacity, isStop8Free ? [("8", double.PositiveInfinity)] : []);

        DoorToDoorFigures figures = Check(Mandl, Mandl1980, rules).DoorToDoor;

        Assert.InRange(figures.CapacityGap.Value, 0, 0.1);
        Assert.InRange(figures.PerceivedTime.Value, minutes - 1e-6, (minutes * (1 + (figures.CapacityGap.Value / 100))) + 1e-6);
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ARandomTownAgreesWithTheLinearProgramme(int seed)
    {
        var random = new Random(seed);
        (Scenario city, PlanRules rules) = WalkingCities.Random(random, stops: 10 + random.Next(15), zones: 12, hasTies: seed % 2 == 0);
        IReadOnlyList<(double Boardings, double Transfers)> free = Check(city, city.Today, rules).DoorToDoor.Stops;
        (int[] Stops, double Capacity)[] limits = [.. Enumerable.Range(0, free.Count).Chunk(1 + (seed % 3)).Where(_ => random.Next(5) > 0)
            .Select(stops => (stops, random.Next(8) == 0 ? 0 : random.NextDouble() * (0.5 + stops.Sum(stop => free[stop].Transfers))))];
        var byId = limits.ToDictionary(limit => string.Join('+', limit.Stops.Select(stop => $"s{stop}")), limit => limit.Capacity);
        rules = rules with { DoorToDoor = rules.DoorToDoor with { CapacityAt = byId } };

        DoorToDoorFigures figures = Check(city, city.Today, rules).DoorToDoor;

        double least = new StrategyProgramme(city, rules, limits).LeastPerceivedTime();
        Assert.InRange(figures.CapacityGap.Value, 0, 0.1);
        Assert.InRange(figures.PerceivedTime.Value, least - 1e-6, (least * (1 + (figures.CapacityGap.Value / 100))) + 1e-6);
        Assert.All(limits, limit => Assert.InRange(limit.Stops.Sum(stop => figures.Stops[stop].Transfers), 0, limit.Capacity + 1e-9));

        // The pairs' times with the delays, less the delays of full capacities, are the bound; and the loads add up to the time.
        (int From, Flow Flow)[] pairs =
            [.. Enumerable.Range(0, city.Trips.Size).SelectMany(from => city.Trips.From(from).ToArray().Select(flow => (from, flow)))];
        double paid = TransferLimits.Of(city, rules).Capacities.Zip(figures.TransferDelays, (capacity, delay) => capacity * delay).Sum();
        double withDelays = pairs.Sum(pair => pair.Flow.Trips * figures.MinutesBetween(pair.From, pair.Flow.To));
        Assert.Equal(least, (withDelays - paid) / pairs.Sum(pair => pair.Flow.Trips), 1e-3 * least);
        double unserved = figures.UnservedPercent.Value / 100;
        double? ofServed = (rules.DoorToDoor.WalkWeight * figures.WalkingTime) + (rules.DoorToDoor.WaitWeight * figures.WaitingTime)
            + figures.RidingTime + (rules.TransferPenaltyMinutes * figures.TransfersPerTrip);
        Assert.Equal(
            figures.PerceivedTime.Value, ((1 - unserved) * (ofServed ?? 0)) + (unserved * rules.DoorToDoor.LongestTripMinutes), 1e-6);
    }

    [Fact]
    public void ThoseForWhomThereIsNoRoomAreUnservedAndTheDelayIsWhatTheyLose()
    {
        Scenario city = Of(3, Walks.None(3), Trips(3, (0, 2, 100)), Feeder, Trunk);

        CheckedPlan plan = Check(city, city.Today, Rules(30));

        FullStop full = Assert.Single(plan.FullStops);
        Assert.Equal(("s1", 30), (full.Id, full.Capacity));
        Assert.Equal(30, full.Transfers, 0.01);
        Assert.Equal(180 - 45, full.Saving, 0.01);
        Assert.Equal((0.3 * 45) + (0.7 * 180), plan.DoorToDoor.PerceivedTime.Value, 0.01);
        Assert.Equal(70, plan.DoorToDoor.UnservedPercent.Value, 0.01);
        Assert.Equal(180, plan.DoorToDoor.MinutesBetween(0, 2), 0.01);
        Assert.Equal(30, plan.DoorToDoor.Lines[1].Boardings, 0.01);
    }

    [Fact]
    public void TodayIsScoredUnderEachCheckersOwnCapacities()
    {
        Scenario city = Of(3, Walks.None(3), Trips(3, (0, 2, 100)), Feeder, Trunk, Slow);

        // Taking whichever comes first counts 5 + (35 + 50) / 2, and half of those who do so change.
        Assert.All([(1000, 45), (25, (47.5 + 60) / 2), (0, 60), (1000, 45)], ((double Capacity, double Minutes) expected) =>
            Assert.Equal(expected.Minutes, Check(city, city.Today, Rules(expected.Capacity)).DoorToDoor.PerceivedTime.Value, 0.01));
    }

    [Fact]
    public void APlanIsRationedOnceForEachCapacity()
    {
        Scenario city = Of(3, Walks.None(3), Trips(3, (0, 2, 100)), Slow);
        Line rarer = LineOf(Trunk.Patterns[0] with { Frequency = 6 - 1e-9 });

        Rationing first = Ration(30, Feeder, Trunk);

        Assert.Same(first, Ration(30, Feeder, LineOf(Trunk.Patterns[0])));
        Assert.All([Ration(31, Feeder, Trunk), Ration(30, Feeder, rarer)], other => Assert.NotEqual(first.Minutes, other.Minutes));

        Rationing Ration(double capacity, params Line[] lines) =>
            new TripScorer(city, Rules(capacity), threads: 1).Score(new Plan(lines), null).Rationing;
    }

    [Theory]
    [InlineData(0.09, false)]
    [InlineData(0.25, true)]
    public void AGapOverATenthOfAPercentIsWarnedOf(double gap, bool isWarned)
    {
        Scenario city = Of(3, Walks.None(3), Trips(3, (0, 2, 100)), Feeder, Trunk);
        CheckedPlan plan = Check(city, city.Today, Rules(30));
        var scorer = new TripScorer(city, Rules(30), threads: 1);
        ScoredTrips trips = scorer.Score(city.Today, null);
        trips = trips with { Rationing = trips.Rationing with { Bound = trips.Rationing.Minutes / (1 + (gap / 100)) } };
        plan = plan with { DoorToDoor = TripTally.Of(trips, scorer, null, [.. plan.DoorToDoor.Lines], plan.DoorToDoor.Standing) };

        IEnumerable<string> warnings = new DoorToDoorView().Warnings([plan], city);

        Assert.Equal(isWarned, warnings.Any(warning => warning.Contains($"up to {gap} % above the least")));
    }

    [Fact]
    public void ALossAgainstTodayIncludesTheDelay()
    {
        Scenario city = Of(3, Walks.None(3), Trips(3, (0, 2, 100)), Slow);
        var changing = new Plan([Feeder, Trunk]);

        DoorToDoorFigures roomy = Check(city, changing, Rules(101)).DoorToDoor, tight = Check(city, changing, Rules(99)).DoorToDoor;

        Assert.Equal((100, 0, 0), (roomy.BetterOff, roomy.WorseOff, roomy.NewlyUnserved));
        Assert.Equal((0, 100), (tight.BetterOff, tight.WorseOff));
        Assert.Equal(180 - 60 - 5, tight.MeanLoss.Value, 0.01);
    }

    [Fact]
    public void ThreadsChangeNoBitAndAHintNothingBeyondTheGap()
    {
        Scenario town = ScenarioReader.Read("example:town");
        var scorer = new TripScorer(town, Rules(2), threads: 1);

        ScoredTrips one = scorer.Score(town.Today, null);
        ScoredTrips three = new TripScorer(town with { }, Rules(2), threads: 3).Score(town.Today, null);

        Assert.NotSame(one.Rationing, three.Rationing);
        Assert.Contains(one.Rationing.Delays, delay => delay > 1);
        Assert.Equal(one.Rationing.Delays, three.Rationing.Delays);
        Assert.Equal(one.Loads.Onward, three.Loads.Onward);
        Assert.All([one.Rationing.Delays, [.. one.Rationing.Delays.Select(_ => 1e9)]], (double[] hint) =>
            Assert.InRange(scorer.PerceivedTime(town.Today, hint).Value / one.Loads.PerceivedTime.Value, 0.999, 1.001));
    }

    [Theory]
    [InlineData(null, false, "", "c=7")]
    [InlineData(5.0, false, "", "a=5 b=5 c=5 d+e=5")]
    [InlineData(5.0, true, "", "a,b=5 c=5 d+e=5")]
    [InlineData(5.0, true, "b", "a=5 b=9 c=5 d+e=5")]
    [InlineData(null, false, "S d+e", "a,b=9 c=7 d+e=9")]
    [InlineData(null, false, "a S+c", "a=9 b,c=9")]
    public void StopsShareALimitByStationOrByName(double? ofAll, bool isByStation, string named, string expected)
    {
        PlanRules rules = Rules(ofAll, [.. named.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(id => (id, 9.0))]);

        var limits = TransferLimits.Of(Stations, rules with { DoorToDoor = rules.DoorToDoor with { CapacityByStation = isByStation } });

        Assert.Equal(expected, string.Join(' ', limits.Stops.Zip(limits.Capacities, (stops, capacity) =>
            $"{string.Join(',', stops.Select(stop => Stations.Network.Stops[stop].Id))}={capacity}")));
    }

    [Theory]
    [InlineData("a+x", "c", "names 'x', which is no stop or station")]
    [InlineData("S", "b+c", "stop 'b' both in 'S' and in 'b+c'")]
    public void ABadGroupIsRefused(string one, string other, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => new PlanChecker(Stations, Rules(null, (one, 1), (other, 1)))).Message);

    private static Scenario Stations => new(
        new Network([new("a") { Station = "S" }, new("b") { Station = "S" }, new("c") { TransferCapacity = 7 }, new("d+e")], []), Trips(4));

    private static PlanRules Rules(double? capacity, params (string Id, double Capacity)[] named) =>
        new() { DoorToDoor = new() { TransferCapacity = capacity, CapacityAt = named.ToDictionary() } };

    private static CheckedPlan Check(Scenario city, Plan plan, PlanRules rules) => new PlanChecker(city, rules, threads: 1).Check(plan);
}

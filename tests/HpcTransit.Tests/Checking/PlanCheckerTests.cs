using HpcTransit.Checking;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Checking;

public sealed class PlanCheckerTests
{
    [Fact]
    public void AmongEqualJourneysTheOneWithFewestTransfersIsTaken()
    {
        // Direct by d takes 9 minutes; changing at b takes 4 and the penalty of 5.
        JourneyMetrics metrics = Check(TinyCities.Of("a-b:2 b-c:2 a-d:4 d-c:5", "a>c:10"), "ab bc adc").Metrics;

        Assert.Equal((9, 100, 4), (metrics.AverageTripTime, metrics.D0, metrics.LowerBound));
    }

    [Fact]
    public void AQuickerJourneyWinsAlthoughItHasATransfer()
    {
        JourneyMetrics metrics = Check(TinyCities.Of("a-b:2 b-c:2 a-d:5 d-c:5", "a>c:10"), "ab bc adc").Metrics;

        Assert.Equal((9, 100), (metrics.AverageTripTime, metrics.D1));
    }

    [Fact]
    public void TripsWithNoPathAreLeftOutOfTheAverageAndCounted()
    {
        CheckedPlan plan = Check(TinyCities.Of("a-b:1 b-c:1 c-d:1 d-e:1 e-f:1", "a>e:1 a>f:3"), "ab bc cd de");

        Assert.Equal((19, 100, 75), (plan.Metrics.AverageTripTime, plan.Metrics.DUn, plan.Metrics.Unreachable));
        Assert.Equal(["No line serves stop 'f'."], plan.Violations);
    }

    [Fact]
    public void ALineReturnsFromAOneWayLinkByTheShortestPath()
    {
        JourneyMetrics metrics = Check(TinyCities.Of("a>b:1 b>c:2 c>a:4", "a>b:1 b>a:1"), "ab").Metrics;

        Assert.Equal((3.5, 3.5), (metrics.AverageTripTime, metrics.RouteTime));
    }

    [Fact]
    public void EachDirectionKeepsItsOwnTimeRoundedToSeconds()
    {
        JourneyMetrics metrics = Check(TinyCities.Of("a-b:1.004 b-a:2.5", "a>b:3 b>a:1 a>a:50"), "ab").Metrics;

        Assert.Equal((1.375, 1.75), (metrics.AverageTripTime, metrics.RouteTime));
    }

    [Theory]
    [InlineData("abcd dcba", "Line 2 is the same as line 1.")]
    [InlineData("abcd abc", "Line 2 ends at 'c', which is not a terminal.")]
    [InlineData("abcd ad", "Line 2 has no link between 'a' and 'd'.")]
    [InlineData("abcd aba", "Line 2 repeats stop 'a'.")]
    [InlineData("abcd a", "Line 2 has fewer than two stops.")]
    public void ABrokenRuleIsNamed(string lines, string violation) =>
        Assert.Equal([violation], Check(TinyCities.Of("a-b:1 b-c:1 c-d:1", terminals: "ad"), lines).Violations);

    [Fact]
    public void LimitsHoldAtTheirEdgeButNotForKeptLines()
    {
        Scenario city = TinyCities.Of("a-b:1 b-c:2 c-d:3");
        var rules = new PlanRules { MaxStops = 3, MaxLineMinutes = 3, MaxRouteMinutes = 6 };

        Assert.Empty(Check(city, "abc cd", rules).Violations);
        Assert.Equal(["The lines form 2 parts that are not connected."], Check(city, "ab cd", rules).Violations);
        Assert.Equal(
            ["The route time is more than 6 minutes.", "Line 2 takes 5 minutes, more than 3."], Check(city, "abc bcd", rules).Violations);
        Assert.Empty(Check(city, "abcd", rules with { KeptLines = city.PlanOf("dcba").Lines }).Violations);
    }

    [Fact]
    public void TwoPlansAreComparedOnTheTripsThatBothServe()
    {
        Scenario city = TinyCities.Of("a-b:1 b-c:2 c-d:30", "a>c:1 a>d:3");

        PlanComparison comparison = PlanComparison.Of(city, Check(city, "ab bc"), Check(city, "abcd"), penaltySeconds: 300, threads: 1);

        Assert.Equal((8, 3, 25), (comparison.TodayTripTime, comparison.ProposedTripTime, comparison.ServedByBoth));
    }

    private static CheckedPlan Check(Scenario city, string lines, PlanRules rules = null) =>
        new PlanChecker(city, rules).Check(city.PlanOf(lines));
}

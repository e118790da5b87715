using HpcTransit.Checking.Rail;
using HpcTransit.Model;
using static HpcTransit.Tests.Support.SmallRail;

namespace HpcTransit.Tests.Checking.Rail;

public sealed class LinePlanCheckerTests
{
    private static readonly Fleet Trains = new("T", 100) { Available = 1, Utilisation = 0.8 };
    private static readonly TrainService Through = new("through", [2, 1, 0], Trains, RunHours: 2, FixedCost: 0.2, TripCost: 0.1);
    private static readonly TrainService Shuttle = new("shuttle", [0, 1], Trains, RunHours: 1, FixedCost: 0, TripCost: 1);

    private static readonly LinePlanChecker Checker = new(
        Of([Track(0, 1, most: 4), Track(1, 2, least: 1)], [(0, 2, 90), (2, 0, 120), (1, 0, 70)], []), [Trains], hours: 10);

    [Fact]
    public void FiguresFollowFromTheDefinitions()
    {
        CheckedLinePlan plan = Checker.Check([new(Through, 1, [new(0, 2, 100)]), new(Shuttle, 2, [new(0, 1, 70)])]);

        Assert.Empty(plan.Violations);
        Assert.Equal((2.3, 170, 190), (plan.Cost, plan.DirectPassengers, plan.Passengers));
        Assert.Equal([(190, 3, 300), (120, 1, 100)], plan.Links.Select(link => (link.Load, link.Trains, link.Seats)));
        Assert.Equal(1, plan.Fleets[0].TrainsNeeded);
    }

    [Fact]
    public void EveryConstraintCanFail()
    {
        TrainService quick = Shuttle with { RunHours = 0 };
        AssertBreaks("Link A-B has 100 seats for 190 passengers.", new RunningService(Through, 1, []));
        AssertBreaks("Link B-C has 0 trains, but min_trains is 1.", new RunningService(Shuttle, 2, []));
        AssertBreaks("Link A-B has 5 trains, but max_trains is 4.", new(Through, 1, []), new(quick, 4, []));
        AssertBreaks("Fleet 'T' needs 1.5 trains, but has 1.", new RunningService(Through, 3, []));
        AssertBreaks("Pair A-B has 80 direct passengers of 70.", new(Through, 1, [new(0, 1, 40)]), new(Shuttle, 1, [new(0, 1, 40)]));
        AssertBreaks("Line 'through' has 100 seats for 101 on A-B.", new(Through, 1, [new(0, 1, 41), new(0, 2, 60)]), new(Shuttle, 1, []));
        AssertBreaks(
            "Pair A-C rides line 'shuttle', which does not follow its path.", new(Through, 1, []), new(Shuttle, 1, [new(0, 2, 1)]));
        AssertBreaks("Line 'shuttle' takes A-C, which is no link.", new(Through, 2, []), new(quick with { Stops = [0, 2] }, 1, []));
        AssertBreaks("Line 'shuttle' has 0 trains.", new(Through, 2, []), new(Shuttle, 0, []));

        static void AssertBreaks(string violation, params RunningService[] plan) =>
            Assert.Equal([violation], Checker.Check(plan).Violations);
    }

    [Fact]
    public void EqualPathsGoByFewestLinksThenEarliestStops()
    {
        // From A to F in three hours: by B and E, by C and D, or by four links through B, G and D.
        Link[] links = [Track(0, 2), Track(2, 3), Track(3, 5), Track(0, 1), Track(1, 4), Track(4, 5), new(1, 6, 30), new(6, 3, 30)];

        Assert.Equal([0, 1, 4, 5], new PassengerPaths(Of(links, [], []).Network, isDirected: false, 0).To(5));
    }
}

using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Model;

public class FingerprintTests
{
    private static readonly Pattern Outward = new([0, 1, 2], [0, 4, 10], 2);
    private static readonly Walks ShortWalks = new([[new(0, 3)], [new(2, 1)]], [[new(1, 4)], [], []], [[], []]);

    [Fact]
    public void EachPartOfALineCounts()
    {
        Line[] lines =
        [
            new([0, 1, 2]), new([0, 1, 2]) { Frequency = 2 }, new([0, 1, 2]) { Frequency = 2.01 }, new([0, 1, 2]) { Name = "7" },
            new([0, 1, 2]) { Route = new FeedRoute("r", 3) }, new([0, 1, 2]) { Route = new FeedRoute("r", 2) },
            new([0, 1, 2]) { Route = new FeedRoute("r", 3) { LeavesZones = true } },
            WalkingCities.LineOf(Outward), WalkingCities.LineOf(Outward, Outward),
            WalkingCities.LineOf(Outward, Outward with { Stops = [2, 1, 0] }), WalkingCities.LineOf(Outward with { Frequency = 3 }),
            WalkingCities.LineOf(Outward with { Minutes = [0, 4.01, 10] }), WalkingCities.LineOf(Outward with { NoBoarding = [1] }),
            WalkingCities.LineOf(Outward with { NoAlighting = [1] }),
            WalkingCities.LineOf(Outward with { Course = [new(1, 1), new(2, 1)] }),
        ];

        Assert.Distinct(lines.Select(line => Fingerprint.OfWhole(new Plan([line]))));
        Assert.Single(lines.Select(line => Fingerprint.Of(new Plan([line]))).Distinct());
    }

    [Fact]
    public void EachPartOfACityCountsFromDoorToDoorAndNoneOfThemForTheOtherModels()
    {
        Scenario city = City(ShortWalks, 1e-5, Outward);
        Stop[] corners = [new("a") { Position = new(1, 1) }, new("b") { Position = new(2, 1) }];
        Scenario[] cities =
        [
            city, City(ShortWalks, 2e-5, Outward), City(ShortWalks, 1e-5, Outward with { Frequency = 3 }),
            City(ShortWalks with { Access = [[new(0, 3.1)], [new(2, 1)]] }, 1e-5, Outward),
            City(ShortWalks with { Transfers = [[], [new(0, 4)], []] }, 1e-5, Outward),
            City(ShortWalks with { Direct = [[new(1, 20)], []] }, 1e-5, Outward),
            city with { Streets = new Network(corners, [new Link(0, 1, 2)], CoordinateKind.Planar) },
            city with { Streets = new Network(corners, [new Link(0, 1, 2) { IsDirected = true }], CoordinateKind.Planar) },
            city with { Study = city.Study with { IsCutToZones = true } },
        ];

        Assert.Distinct(cities.Select(each => Fingerprint.OfWhole(each)));
        Assert.Single(cities.Select(each => Fingerprint.Of(each)).Distinct());
    }

    [Fact]
    public void TheLastBitsOfANumberAndTheThreadsOfTheReadingDoNotCount()
    {
        Assert.Equal(
            Fingerprint.OfWhole(City(ShortWalks, 0.3, Outward)), Fingerprint.OfWhole(City(ShortWalks, Math.BitIncrement(0.3), Outward)));
        Assert.Equal(Fingerprint.OfWhole(Town(1)), Fingerprint.OfWhole(Town(2)));

        static Scenario Town(int threads) => ScenarioReader.Read("example:town", new ReadOptions { Threads = threads });
    }

    private static Scenario City(Walks walks, double trips, Pattern today) =>
        WalkingCities.Of(3, walks, WalkingCities.Trips(2, (0, 1, trips)), WalkingCities.LineOf(today));
}

using System.Text.Json.Nodes;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Streets;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Roads;

public sealed class RealCitiesTests
{
    [Theory]
    [InlineData("tntp/SiouxFalls", 24, 360_600, CoordinateKind.Geographic)]
    [InlineData("tntp/Anaheim", 38, 104_694.4, CoordinateKind.Geographic)]
    [InlineData("gmns/SiouxFalls", 24, 360_600, CoordinateKind.Geographic)]
    [InlineData("zones/sao-paulo", 517, 15_294_141.6, CoordinateKind.Geographic)]
    public void EachLoadsWithItsTotalAndIsConnected(string path, int stops, double trips, CoordinateKind kind)
    {
        Scenario city = ScenarioReader.Read(TestData.Path(path));

        Assert.Equal(trips, city.Demand.TotalTrips + city.Demand.TripsWithinStops, 0.1);
        Assert.Equal((stops, kind), (city.Network.Stops.Count, city.Network.Coordinates));
        Assert.DoesNotContain(false, RoadCore.Of(city.Network, new HashSet<int>()));
    }

    // The counts and bounds come from an independent implementation of the rule.
    [Theory]
    [InlineData("tntp/Chicago-Sketch", 387, 832, 1_260_907.44, 15.49)]
    [InlineData("tntp/Berlin-Center", 795, 1524, 168_222.302, 18.55)]
    public void LargeNetworksGiveTheKnownStopGraph(string path, int stops, int pairs, double trips, double lowerBound)
    {
        Scenario city = ScenarioReader.Read(TestData.Path(path));
        var paths = new ShortestPaths(city.Network);
        double tripMinutes = 0;
        for (int stop = 0; stop < city.Network.StopCount; stop++)
        {
            paths.Run(stop);
            tripMinutes += city.Demand.From(stop).ToArray().Sum(flow => flow.Trips * paths.SecondsTo(flow.To) / 60);
        }

        Assert.Equal((stops, pairs), (city.Network.StopCount, city.Network.JoinedPairCount));
        Assert.Equal(trips, city.Demand.TotalTrips + city.Demand.TripsWithinStops, 0.01);
        Assert.Equal(lowerBound, tripMinutes / city.Demand.TotalTrips, 0.005);
    }

    [Fact]
    public void LimaIsInOhioAndInFeetAndHasCentroids()
    {
        var reading = new Reading();
        Scenario city = ScenarioReader.Read(TestData.Path("gmns/Lima"), reading.Options);

        Assert.Contains(reading.Warnings, warning => warning.Contains("taken as centroids"));
        Assert.Equal(32_041, city.Demand.TotalTrips + city.Demand.TripsWithinStops);
        Assert.Equal(-84.1, city.Network.Stops[0].Position.Value.X, 0.05);
        Assert.Equal(40.74, city.Network.Stops[0].Position.Value.Y, 0.05);
        Assert.InRange(city.Network.Links.Average(link => link.LengthKm.Value), 0.5, 3);
    }

    [Fact]
    public void AConvertedCityScoresAsTheOriginal()
    {
        using var folder = new TempFolder();
        string anaheim = TestData.Path("tntp/Anaheim");
        Network network = ScenarioReader.Read(anaheim).Network;
        string plan = folder.Write("plan", string.Join(
            '\n', network.Links.Take(60).Select(link => $"{network.Stops[link.From].Id}-{network.Stops[link.To].Id}")));
        Tool.Json("convert", anaheim, "--out", folder["plain"]);

        Assert.Equal(Metrics(anaheim).ToJsonString(), Metrics(folder["plain"]).ToJsonString());
        Assert.Equal(416, ScenarioReader.Read(folder["plain"]).Streets.Stops.Count);

        JsonNode Metrics(string scenario) => Tool.Json("evaluate", scenario, "--lines", plan)["plans"][0]["metrics"];
    }
}

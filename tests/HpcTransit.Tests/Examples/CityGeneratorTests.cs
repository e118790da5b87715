using HpcTransit.Examples;
using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Solving;
using HpcTransit.Streets;

namespace HpcTransit.Tests.Examples;

public sealed class CityGeneratorTests
{
    [Theory]
    [InlineData(10, 60)]
    [InlineData(37, 20)]
    [InlineData(150, 6)]
    [InlineData(900, 1)]
    public void EveryCityIsWhole(int stops, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            Scenario city = CityGenerator.Create(stops, seed);
            var projection = LocalProjection.Around(city.Network);

            Assert.Equal(stops, RoadCore.Of(city.Network, new HashSet<int>()).Count(isReached => isReached));
            Assert.Equal(stops, city.Network.Stops.Select(stop => stop.Name).Distinct().Count());
            Assert.All(city.Network.Links, link => Assert.InRange(link.LengthKm.Value / link.Minutes * 60, 18, 31));
            Assert.InRange(city.Demand.TotalTrips / stops, 40, 200);
            foreach ((Zone zone, Stop stop) in city.Zones.Zones.Zip(city.Network.Stops))
            {
                PlanePoint at = projection.ToMetres(stop.Position.Value);
                NetTopologySuite.Geometries.MultiPolygon shape = ZoneShapes.InMetres(zone, projection);
                Assert.True(shape.IsValid
                    && shape.Contains(new NetTopologySuite.Geometries.Point(at.X, at.Y)), $"Seed {seed}, zone {zone.Id}");
            }
        }
    }

    [Fact]
    public void TheRiverHasFewBridges()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var land = new Landscape(150, seed);
            PlanePoint[] sites = StopSites.Scatter(land, 150, new SeededRandom(seed));
            Assert.InRange(sites.Count(site => land.NorthOfRiver(site) < 0), 30, 75);
            Assert.InRange(StreetPlan.Lay(land, sites, new SeededRandom(seed)).Count(street => street.IsBridge), 2, 4);
        }
    }

    [Fact]
    public void JobsGatherInTheCentreMoreThanPeopleDo()
    {
        IReadOnlyList<Zone> zones = CityGenerator.Create().Zones.Zones;
        Assert.True(InnerShare(zone => zone.Jobs.Value) > 1.5 * InnerShare(zone => zone.Population.Value));

        double InnerShare(Func<Zone, double> figure) => zones.Take(15).Sum(figure) / zones.Sum(figure);
    }
}

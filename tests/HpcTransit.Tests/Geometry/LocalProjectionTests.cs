using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Tests.Geometry;

public sealed class LocalProjectionTests
{
    // The lengths of a hundredth of a degree on the WGS 84 ellipsoid.
    [Theory]
    [InlineData(0, 1113.195, 1105.743)]
    [InlineData(45, 788.468, 1111.318)]
    [InlineData(-60, 558.000, 1114.123)]
    public void DistancesAreThoseOfTheEllipsoid(double latitude, double east, double north)
    {
        Assert.Equal(east, Distances.Metres(CoordinateKind.Geographic, new(10, latitude), new(10.01, latitude)), 0.002);
        Assert.Equal(
            north, Distances.Metres(CoordinateKind.Geographic, new(10, latitude - 0.005), new(10, latitude + 0.005)), 0.002);
    }

    [Theory]
    [InlineData(-46.6, -23.5)]
    [InlineData(179.99, -17)]
    [InlineData(19, 69.6)]
    public void PlacesComeBackAndKeepTheirDistances(double longitude, double latitude)
    {
        var projection = new LocalProjection(CoordinateKind.Geographic, new(longitude, latitude));
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            (PlanePoint one, PlanePoint other) = (Draw(), Draw());
            Assert.Equal(0, projection.ToMetres(projection.ToCoordinate(one)).DistanceTo(one), 1e-4);
            double metres =
                Distances.Metres(CoordinateKind.Geographic, projection.ToCoordinate(one), projection.ToCoordinate(other));
            Assert.Equal(1, one.DistanceTo(other) / metres, 2e-4);
        }

        PlanePoint Draw() => new(random.Next(-35_000, 35_000), random.Next(-35_000, 35_000));
    }

    [Fact]
    public void ACityMaySpanTheDateLine() => Assert.Equal(
        -1113.195, LocalProjection.Around(CoordinateKind.Geographic, [new Coordinate(179.99, 0), new(-179.99, 0)])
            .ToMetres(new(179.99, 0)).X, 0.01);

    [Fact]
    public void PlanarPlacesAreKilometres() =>
        Assert.Equal(new PlanePoint(3000, -4000), LocalProjection.Around(CoordinateKind.Planar, [new Coordinate(9, 9)])
            .ToMetres(new(3, -4)));
}

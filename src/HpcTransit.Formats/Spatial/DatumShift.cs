using HpcTransit.Model;

namespace HpcTransit.Formats.Spatial;

/// <summary>A Helmert shift to WGS 84. An old datum has one for each region, and they may differ by hundreds of metres.</summary>
/// <param name="Terms">Up to seven, as in WKT's TOWGS84.</param>
internal sealed record DatumShift(IReadOnlyList<double> Terms)
{
    /// <summary>A corner of the region where it holds.</summary>
    public Coordinate SouthWest { get; init; } = new(-180, -90);

    public Coordinate NorthEast { get; init; } = new(180, 90);

    /// <summary>As published; 0 where none is.</summary>
    public double AccuracyMetres { get; init; }

    /// <summary>0 within its region, which may cross the 180th meridian.</summary>
    public double DegreesFrom(Coordinate place)
    {
        double width = NorthEast.X - SouthWest.X + (NorthEast.X < SouthWest.X ? 360 : 0);
        double across = Math.Abs(Math.IEEERemainder(place.X - SouthWest.X - (width / 2), 360)) - (width / 2);
        return Math.Max(0, Math.Max(across, Math.Max(SouthWest.Y - place.Y, place.Y - NorthEast.Y)));
    }
}

namespace HpcTransit.Model;

/// <summary>A place: longitude and latitude in degrees, or x and y in km, as its <see cref="CoordinateKind"/> says.</summary>
public readonly record struct Coordinate(double X, double Y);

/// <summary>What the numbers of a <see cref="Coordinate"/> mean.</summary>
public enum CoordinateKind
{
    /// <summary>There are no coordinates.</summary>
    None,

    /// <summary>Kilometres on a plane that has no known place on Earth.</summary>
    Planar,

    /// <summary>WGS 84 longitude (X) and latitude (Y).</summary>
    Geographic,
}

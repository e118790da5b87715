using HpcTransit.Model;

namespace HpcTransit.Geometry;

/// <summary>Distances as the crow flies: on the WGS 84 ellipsoid, or on a plane.</summary>
internal static class Distances
{
    private const double EquatorialRadius = 6_378_137;
    private const double SquaredEccentricity = 0.00669437999014;

    public static double Metres(CoordinateKind kind, Coordinate from, Coordinate to)
    {
        if (kind != CoordinateKind.Geographic)
            return double.Hypot(to.X - from.X, to.Y - from.Y) * Units.MetresPerKm;

        // The haversine formula, with the ellipsoid's two radii halfway between the places.
        (double east, double north) = RadiiAt((from.Y + to.Y) / 2);
        double up = double.SinPi((to.Y - from.Y) / 360) * north / east, across = double.SinPi((to.X - from.X) / 360);
        double haversine = (up * up) + (double.CosPi(from.Y / 180) * double.CosPi(to.Y / 180) * across * across);
        return 2 * east * Math.Asin(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
    }

    public static double MetresAlong(CoordinateKind kind, IReadOnlyList<Coordinate> course)
    {
        double metres = 0;
        for (int i = 1; i < course.Count; i++)
            metres += Metres(kind, course[i - 1], course[i]);
        return metres;
    }

    /// <summary>The ellipsoid's radii of curvature in metres, going east and going north.</summary>
    public static (double East, double North) RadiiAt(double latitude)
    {
        double sine = double.SinPi(latitude / 180), flattening = 1 - (SquaredEccentricity * sine * sine);
        double east = EquatorialRadius / Math.Sqrt(flattening);
        return (east, east * (1 - SquaredEccentricity) / flattening);
    }
}

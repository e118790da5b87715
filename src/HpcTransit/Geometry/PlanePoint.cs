namespace HpcTransit.Geometry;

/// <summary>A place in metres east (X) and north (Y) of the origin of a <see cref="LocalProjection"/>.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    public double DistanceTo(PlanePoint other) => Math.Sqrt(SquaredDistanceTo(other));

    public double SquaredDistanceTo(PlanePoint other) => ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y));
}

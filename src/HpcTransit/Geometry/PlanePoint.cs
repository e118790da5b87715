namespace HpcTransit.Geometry;

/// <summary>A place in metres east (X) and north (Y) of the origin of a <see cref="LocalProjection"/>.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    public double DistanceTo(PlanePoint other) => Math.Sqrt(SquaredDistanceTo(other));

    /// <summary>The point a share of the way to another, and so many metres to the right of that way.</summary>
    public PlanePoint Beside(PlanePoint other, double share, double metresRight)
    {
        double east = other.X - X, north = other.Y - Y, aside = metresRight / DistanceTo(other);
        return new PlanePoint(X + (share * east) + (aside * north), Y + (share * north) - (aside * east));
    }

    /// <summary>The nearest point of the straight line between two others, and its share of the way from the first.</summary>
    public (double Share, PlanePoint Foot) NearestBetween(PlanePoint from, PlanePoint to)
    {
        double east = to.X - from.X, north = to.Y - from.Y, squared = from.SquaredDistanceTo(to);
        double share = squared == 0 ? 0 : Math.Clamp((((X - from.X) * east) + ((Y - from.Y) * north)) / squared, 0, 1);
        return (share, new PlanePoint(from.X + (share * east), from.Y + (share * north)));
    }

    public double SquaredDistanceTo(PlanePoint other) => ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y));
}

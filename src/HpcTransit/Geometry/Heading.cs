namespace HpcTransit.Geometry;

/// <summary>A direction on the plane, of length 1; of length 0 between two points that are the same.</summary>
internal readonly record struct Heading(double East, double North)
{
    public static Heading Of(PlanePoint from, PlanePoint to) =>
        from.DistanceTo(to) is > 0 and var metres ? new Heading((to.X - from.X) / metres, (to.Y - from.Y) / metres) : default;

    /// <summary>Of the angle between the two: 1 for straight on, and -1 for straight back.</summary>
    public double Cosine(Heading other) => (East * other.East) + (North * other.North);
}

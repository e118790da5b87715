namespace HpcTransit.Kernels.Catchments;

/// <summary>The bounding box of a run of edges.</summary>
internal readonly record struct RunBox(float Left, float Bottom, float Right, float Top)
{
    /// <summary>Whether the box meets the square that reaches 1 from a point.</summary>
    public bool IsNear(float x, float y) => Left - x < 1 & x - Right < 1 & Bottom - y < 1 & y - Top < 1;
}

/// <summary>
/// Zone boundaries in flat arrays, in units of the outermost ring's radius, cut into runs of edges with a box each.
/// A run whose box misses a catchment adds as much area as the single edge between its ends, so kernels take that instead.
/// </summary>
internal sealed class ZoneOutlines
{
    public const int RunEdges = 16;
    public const int RunPoints = RunEdges + 1;

    /// <summary>Takes each zone's closed rings: shells anticlockwise, holes clockwise.</summary>
    public ZoneOutlines(IEnumerable<IEnumerable<(float X, float Y)[]>> zones)
    {
        List<float> xs = [], ys = [];
        List<RunBox> boxes = [];
        List<int> starts = [0];
        foreach (IEnumerable<(float X, float Y)[]> rings in zones)
        {
            foreach ((float X, float Y)[] ring in rings)
            {
                for (int first = 0; first < ring.Length - 1; first += RunEdges)
                    boxes.Add(AddRun(ring.AsSpan(first), xs, ys));
            }

            starts.Add(boxes.Count);
        }

        (X, Y, Boxes, RunStarts) = ([.. xs], [.. ys], [.. boxes], [.. starts]);
    }

    /// <summary><see cref="RunPoints"/> values a run. A short run repeats its last point.</summary>
    public float[] X { get; }

    public float[] Y { get; }

    public RunBox[] Boxes { get; }

    /// <summary>Each zone's first run, and one past the last zone's.</summary>
    public int[] RunStarts { get; }

    private static RunBox AddRun(ReadOnlySpan<(float X, float Y)> points, List<float> xs, List<float> ys)
    {
        var box = new RunBox(points[0].X, points[0].Y, points[0].X, points[0].Y);
        for (int at = 0; at < RunPoints; at++)
        {
            (float x, float y) = points[Math.Min(at, points.Length - 1)];
            xs.Add(x);
            ys.Add(y);
            box = new RunBox(Math.Min(box.Left, x), Math.Min(box.Bottom, y), Math.Max(box.Right, x), Math.Max(box.Top, y));
        }

        return box;
    }
}

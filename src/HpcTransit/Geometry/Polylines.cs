namespace HpcTransit.Geometry;

/// <summary>Lines of straight pieces, on the plane.</summary>
internal static class Polylines
{
    public static double Metres(PlanePoint[] line)
    {
        double metres = 0;
        for (int at = 1; at < line.Length; at++)
            metres += line[at - 1].DistanceTo(line[at]);
        return metres;
    }

    /// <summary>The part between two distances from the start, of two points or more.</summary>
    public static PlanePoint[] Cut(PlanePoint[] line, double fromMetres, double toMetres)
    {
        List<PlanePoint> part = [];
        double start = 0;
        for (int at = 1; at < line.Length; at++)
        {
            double metres = line[at - 1].DistanceTo(line[at]), end = start + metres;
            bool isLast = end >= toMetres || at == line.Length - 1;
            if (part.Count == 0 && (end > fromMetres || isLast))
                part.Add(PointAt(fromMetres));
            if (part.Count > 0)
                part.Add(isLast ? PointAt(toMetres) : line[at]);
            if (isLast)
                break;
            start = end;

            PlanePoint PointAt(double along) => metres == 0 ? line[at] : line[at - 1].Beside(line[at], (along - start) / metres, 0);
        }

        return [.. part];
    }

    /// <summary>
    /// How far along a line each of some places lies, if it passes them in their order. A loop passes a place twice, so each one's
    /// nearest point will not do.
    /// </summary>
    public static double[] MetresTo(PlanePoint[] line, PlanePoint[] places)
    {
        // By piece: the least sum of gaps with the latest place on it or before it, and whether that place is then on it.
        int pieces = line.Length - 1;
        double[] gaps = new double[pieces];
        bool[][] isOn = new bool[places.Length][];
        foreach ((int index, PlanePoint place) in places.Index())
        {
            isOn[index] = new bool[pieces];
            for (int piece = 0; piece < pieces; piece++)
            {
                double here = gaps[piece] + place.DistanceTo(place.NearestBetween(line[piece], line[piece + 1]).Foot);
                isOn[index][piece] = piece == 0 || here < gaps[piece - 1];
                gaps[piece] = isOn[index][piece] ? here : gaps[piece - 1];
            }
        }

        double[] starts = new double[line.Length], metres = new double[places.Length];
        for (int piece = 0; piece < pieces; piece++)
            starts[piece + 1] = starts[piece] + line[piece].DistanceTo(line[piece + 1]);
        double latest = starts[^1];
        for (int index = places.Length - 1, piece = pieces - 1; index >= 0; index--)
        {
            piece = Array.LastIndexOf(isOn[index], true, piece);
            double share = places[index].NearestBetween(line[piece], line[piece + 1]).Share;
            metres[index] = latest = Math.Min(latest, double.Lerp(starts[piece], starts[piece + 1], share));
        }

        return metres;
    }
}

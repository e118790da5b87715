using System.Numerics;
using System.Runtime.CompilerServices;
using HpcTransit.Checking;
using HpcTransit.Geometry;
using HpcTransit.Kernels.Catchments;

namespace HpcTransit.Alignment.Catchments;

/// <summary>A bit for each sample point of a catchment.</summary>
[InlineArray(Words)]
internal struct SampleSet
{
    public const int Words = 16;
    public const int Size = 64 * Words;
    private ulong _word;

    public void Flip(int sample) => this[sample >> 6] ^= 1UL << sample;

    public void Add(in SampleSet other)
    {
        for (int word = 0; word < Words; word++)
            this[word] |= other[word];
    }

    public readonly int CountOutside(in SampleSet other)
    {
        int count = 0;
        for (int word = 0; word < Words; word++)
            count += BitOperations.PopCount(this[word] & ~other[word]);
        return count;
    }
}

/// <summary>The samples that lie in one zone, and what each is worth as a share of it.</summary>
internal struct ZoneSamples
{
    public SampleSet Set;
    public float ShareEach;
}

/// <summary>
/// Points of equal weight spread over a catchment, the same around every station. Removing overlap then comes down to
/// counting bits: a zone's exact share shrinks by the part of its points that are nearer to another station.
/// Safe on any thread, as a race only does the same work twice.
/// </summary>
internal sealed class CatchmentSamples
{
    private readonly PackedZones _zones;
    private readonly PlanePoint[] _stations;
    private readonly SparseMatrix _catchments;
    private readonly ZoneSamples[]?[] _byStation;

    // In the kernels' units, by rising y.
    private readonly float[] _x, _y;

    public CatchmentSamples(PackedZones zones, PlanePoint[] stations, SparseMatrix catchments)
    {
        (_zones, _stations, _catchments) = (zones, stations, catchments);
        _byStation = new ZoneSamples[stations.Length][];
        (_x, _y) = Spiral(zones.Rings);
        Array.Sort(_y, _x);
    }

    /// <summary>The samples of each zone in a station's row of the catchment matrix.</summary>
    public ZoneSamples[] Of(int station) => Volatile.Read(ref _byStation[station]) ?? Locate(station);

    /// <summary>The samples of one station that are nearer to another.</summary>
    public SampleSet LostTo(int station, int other)
    {
        double dx = _stations[other].X - _stations[station].X, dy = _stations[other].Y - _stations[station].Y;
        bool isEastWest = Math.Abs(dx) >= Math.Abs(dy);
        (float[] alongs, float[] acrosses) = isEastWest ? (_x, _y) : (_y, _x);
        float along = (float)((isEastWest ? dx : dy) / _zones.Rings.ReachMetres);
        float across = (float)((isEastWest ? dy : dx) / _zones.Rings.ReachMetres);

        // A narrow vector, whose lanes every CPU can turn into bits.
        SampleSet lost = default;
        for (int at = 0; at < SampleSet.Size; at += 4)
        {
            Vector4 u = new(alongs.AsSpan(at)), v = new(acrosses.AsSpan(at));
            Vector4 past = _zones.Instance.IsManhattan
                ? new Vector4(Math.Abs(along)) + Vector4.Abs(v - new Vector4(across)) - Vector4.Abs(v) - (2 * Math.Sign(along) * u)
                : new Vector4(((along * along) + (across * across)) / 2) - (along * u) - (across * v);
            lost[at >> 6] |= (ulong)past.ExtractMostSignificantBits() << at;
        }

        return lost;
    }

    // Each point turns by the golden angle from the last, and moves out by an equal part of the weighted area.
    private static (float[] X, float[] Y) Spiral(CatchmentRings rings)
    {
        double[] squares = [0, .. rings.Metres.Select(radius => Math.Pow(radius / rings.ReachMetres, 2))];
        double[] masses = [.. rings.Metres.Select((_, ring) => rings.WeightOf(ring) * (squares[ring + 1] - squares[ring]))];
        float[] x = new float[SampleSet.Size], y = new float[SampleSet.Size];
        for (int sample = 0; sample < SampleSet.Size; sample++)
        {
            double mass = (sample + 0.5) / SampleSet.Size * masses.Sum(), turn = sample * 0.6180339887498949 % 1;
            int ring = 0;
            while (mass > masses[ring])
                mass -= masses[ring++];
            double radius = Math.Sqrt(squares[ring] + (mass / rings.WeightOf(ring)));
            (double up, double right) = rings.Metric == WalkMetric.Manhattan
                ? (Zigzag((turn + 0.25) % 1), Zigzag(turn))
                : double.SinCosPi(2 * turn);
            (x[sample], y[sample]) = ((float)(radius * right), (float)(radius * up));
        }

        return (x, y);

        static double Zigzag(double turn) => Math.Abs((4 * turn) - 2) - 1;
    }

    private ZoneSamples[] Locate(int station)
    {
        (float x, float y) = _zones.ToKernel(_stations[station]);
        ReadOnlySpan<int> zones = _catchments.ColumnsOf(station);
        var located = new ZoneSamples[zones.Length];
        for (int entry = 0; entry < zones.Length; entry++)
        {
            SampleSet inside = Inside(zones[entry], x, y);
            if (inside.CountOutside(default) == 0)
                inside.Flip(NearestTo(zones[entry], x, y));
            located[entry] =
                new ZoneSamples { Set = inside, ShareEach = _catchments.ValuesOf(station)[entry] / inside.CountOutside(default) };
        }

        Volatile.Write(ref _byStation[station], located);
        return located;
    }

    // The even-odd rule: each edge flips the samples level with it on its left.
    private SampleSet Inside(int zone, float x, float y)
    {
        ZoneOutlines outlines = _zones.Instance.Outlines;
        SampleSet inside = default;
        for (int run = outlines.RunStarts[zone]; run < outlines.RunStarts[zone + 1]; run++)
        {
            RunBox box = outlines.Boxes[run];
            if (box.Bottom - y > 1 || y - box.Top > 1 || x - box.Right > 1)
                continue;
            int step = box.IsNear(x, y) ? 1 : ZoneOutlines.RunEdges, first = run * ZoneOutlines.RunPoints;
            for (int at = first; at < first + ZoneOutlines.RunEdges; at += step)
                FlipLeftOf(outlines.X[at] - x, outlines.Y[at] - y, outlines.X[at + step] - x, outlines.Y[at + step] - y, ref inside);
        }

        return inside;
    }

    private void FlipLeftOf(float ax, float ay, float bx, float by, ref SampleSet set)
    {
        float low = Math.Min(ay, by), high = Math.Max(ay, by);
        int sample = 0;
        for (int step = SampleSet.Size / 2; step > 0; step /= 2)
            sample += _y[sample + step - 1] < low ? step : 0;
        for (; sample < SampleSet.Size && _y[sample] < high; sample++)
        {
            if (_y[sample] >= low && _x[sample] < ax + ((bx - ax) * (_y[sample] - ay) / (by - ay)))
                set.Flip(sample);
        }
    }

    // A zone too small to hold a sample follows the one nearest to it, or every station around would count it in full.
    private int NearestTo(int zone, float x, float y)
    {
        ZoneOutlines outlines = _zones.Instance.Outlines;
        int first = outlines.RunStarts[zone];
        Vector2 corner = Enumerable.Range(first, outlines.RunStarts[zone + 1] - first)
            .Select(run => new Vector2(outlines.X[run * ZoneOutlines.RunPoints] - x, outlines.Y[run * ZoneOutlines.RunPoints] - y))
            .MinBy(offset => offset.LengthSquared());
        return Enumerable.Range(0, SampleSet.Size)
            .MinBy(sample => Vector2.DistanceSquared(corner, new Vector2(_x[sample], _y[sample])));
    }
}

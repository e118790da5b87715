using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Catchments;

/// <summary>
/// The signed part that one edge, from a to b, adds to the area that a polygon shares with a disc or diamond around the
/// origin (Green's theorem). Over an anticlockwise ring the parts sum to that area, whatever the ring's shape. They are
/// continuous in the coordinates, so a station on an edge or a corner is no special case; an edge of no length adds 0.
/// </summary>
/// <remarks>Optimised from the first call, as a whole matrix is done before the runtime would get round to it.</remarks>
internal static class EdgeArea
{
    private const float Tiny = 1e-30f;

    /// <summary>The triangle over the stretch of the edge inside the disc, plus the sectors over the stretches outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T InDisc<T>(T ax, T ay, T bx, T by, T radius)
        where T : struct, IFloatLanes<T>
    {
        T dx = bx - ax, dy = by - ay;
        T length = T.Sqrt((dx * dx) + (dy * dy));
        T perLength = 1f / T.Max(length, Tiny);

        // The edge's line passes the origin at this offset; places on it are measured from the nearest point.
        T offset = ((ax * dy) - (ay * dx)) * perLength;
        T start = ((ax * dx) + (ay * dy)) * perLength, end = start + length;
        T offset2 = offset * offset, radius2 = radius * radius;
        T halfChord = T.Sqrt(T.Max(radius2 - offset2, 0f));
        T entry = Clamp(0f - halfChord, start, end), exit = Clamp(halfChord, start, end);

        // Multiplying as complex numbers adds the two sectors' angles, so one arctangent serves both.
        T cos1 = offset2 + (start * entry), sin1 = offset * (entry - start);
        T cos2 = offset2 + (exit * end), sin2 = offset * (end - exit);
        T angle = Atan2((sin1 * cos2) + (cos1 * sin2), (cos1 * cos2) - (sin1 * sin2));
        return 0.5f * ((offset * (exit - entry)) + (radius2 * angle));
    }

    /// <summary>In u = x + y and v = x − y the diamond is a square of twice the area: integrates the clamped v over u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T InDiamond<T>(T ax, T ay, T bx, T by, T radius)
        where T : struct, IFloatLanes<T>
    {
        T au = ax + ay, av = ax - ay, bu = bx + by, bv = bx - by, bottom = 0f - radius;
        T from = Clamp(au, bottom, radius), to = Clamp(bu, bottom, radius);
        T slope = (bv - av) / T.WhereLess(T.Abs(bu - au), 1e-12f, 1f, bu - au);
        T first = av + (slope * (from - au)), last = av + (slope * (to - au));
        return 0.5f * (to - from) * MeanOfClamped(T.Min(first, last), T.Max(first, last), bottom, radius);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T MeanOfClamped<T>(T low, T high, T bottom, T top)
        where T : struct, IFloatLanes<T>
    {
        T lowInside = Clamp(low, bottom, top), highInside = Clamp(high, bottom, top);
        T above = T.Max(high, top) - T.Max(low, top), below = T.Min(high, bottom) - T.Min(low, bottom);
        T integral = (0.5f * (highInside - lowInside) * (highInside + lowInside)) + (top * (above - below));
        return T.WhereLess(high - low, 1e-12f, lowInside, integral / T.Max(high - low, Tiny));
    }

    // Hastings's polynomial (Approximations for Digital Computers, 1955), good to about 1e-7.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Atan2<T>(T y, T x)
        where T : struct, IFloatLanes<T>
    {
        T rise = T.Abs(y), run = T.Abs(x);
        T ratio = T.Min(rise, run) / T.Max(T.Max(rise, run), Tiny), square = ratio * ratio;
        T series = 0.0218612288f - (0.0040540580f * square);
        series = (series * square) - 0.0559098861f;
        series = (series * square) + 0.0964200441f;
        series = (series * square) - 0.1390853351f;
        series = (series * square) + 0.1994653599f;
        series = (series * square) - 0.3332985605f;
        T angle = ((series * square) + 0.9999993329f) * ratio;
        angle = T.WhereLess(run, rise, (MathF.PI / 2) - angle, angle);
        angle = T.WhereLess(x, 0f, MathF.PI - angle, angle);
        return T.WhereLess(y, 0f, 0f - angle, angle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Clamp<T>(T value, T least, T most)
        where T : struct, IFloatLanes<T> => T.Min(T.Max(value, least), most);
}

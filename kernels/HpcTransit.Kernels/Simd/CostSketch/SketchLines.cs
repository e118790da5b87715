using System.Numerics;
using System.Runtime.CompilerServices;
using HpcTransit.Kernels.Scalar;

namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>
/// A sketch's lines, and who gets on and off at each call. A call's number holds its line above its position and direction, so the
/// lower number is the earlier line's. Line -1 takes the trips of rides that no longer exist.
/// </summary>
internal sealed class SketchLines
{
    private readonly CostInstance _instance;
    private readonly RideScale _scale;
    private readonly int _callBits;
    private readonly Course[] _courses, _spares;
    private readonly (long On, long Off)[] _counts, _keptCounts;
    private readonly LineSums[] _sums, _keptSums;
    private readonly bool[] _isTouched;

    public SketchLines(CostInstance instance, RideScale scale, int lines, int mostCalls)
    {
        (_instance, _scale, _callBits) = (instance, scale, BitOperations.Log2((uint)(2 * mostCalls) - 1) + 1);
        (_courses, _spares) = (NewCourses(lines), NewCourses(2));
        (_counts, _keptCounts) = (new (long, long)[(lines + 1) << _callBits], new (long, long)[(lines + 1) << _callBits]);
        (_sums, _keptSums, _isTouched) = (new LineSums[lines], new LineSums[lines], new bool[lines + 1]);

        Course[] NewCourses(int count) => [.. Enumerable.Range(0, count).Select(_ => new Course(mostCalls))];
    }

    public int Count => _courses.Length;

    public Course this[int line] => _courses[line];

    /// <summary>The number of a line's first call. The next stop's is two more, and one more again going back.</summary>
    public int FirstCall(int line) => (line + 1) << _callBits;

    public int LineOf(int call) => (call >> _callBits) - 1;

    public void Load(PackedPlan plan)
    {
        Array.Clear(_counts);
        Array.Fill(_isTouched, true);
        for (int line = 0; line < Count; line++)
            _courses[line].Set(plan[line], _instance, _scale);
    }

    /// <summary>Sets a line aside in one of two spare places, from where <see cref="Swap"/> brings it back.</summary>
    public void Replace(int line, int spare, ReadOnlySpan<LineStop> stops)
    {
        _spares[spare].Set(stops, _instance, _scale);
        Swap(line, spare);
        _isTouched[line + 1] = true;
    }

    public void Swap(int line, int spare) => (_courses[line], _spares[spare]) = (_spares[spare], _courses[line]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Carry(int board, int alight, long trips)
    {
        _counts[board].On += trips;
        _counts[alight].Off += trips;
        _isTouched[board >> _callBits] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CostScore Score(long transfers)
    {
        var score = new CostScore { Transfers = transfers };
        ServiceRule rule = _instance.Rule;
        for (int line = 0; line < _courses.Length; line++)
        {
            if (_isTouched[line + 1])
            {
                Course course = _courses[line];
                _sums[line] = LineLoads.SumLoads(course.Stops, _counts.AsSpan(FirstCall(line)));
                (_sums[line].Metres, _sums[line].UnmeasuredTicks) = course.Length;
            }

            rule.AddLine(ref score, _sums[line]);
        }

        return score;
    }

    public void Keep() => CopyTouched(_counts, _keptCounts, _sums, _keptSums);

    public void Undo() => CopyTouched(_keptCounts, _counts, _keptSums, _sums);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyTouched((long, long)[] counts, (long, long)[] toCounts, LineSums[] sums, LineSums[] toSums)
    {
        for (int line = -1; line < _courses.Length; line++)
        {
            if (_isTouched[line + 1])
                counts.AsSpan(FirstCall(line), 1 << _callBits).CopyTo(toCounts.AsSpan(FirstCall(line)));
        }

        sums.CopyTo(toSums, 0);
        Array.Clear(_isTouched);
    }

    /// <summary>A line's stops, with the units from its first stop to each, and from each back to it.</summary>
    internal sealed class Course(int mostCalls)
    {
        private readonly LineStop[] _stops = new LineStop[mostCalls];
        private readonly CallTimes[] _calls = new CallTimes[mostCalls];
        private int _count;

        public ReadOnlySpan<LineStop> Stops => _stops.AsSpan(0, _count);

        public ReadOnlySpan<CallTimes> Calls => _calls.AsSpan(0, _count);

        public (long Metres, long UnmeasuredTicks) Length { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Set(ReadOnlySpan<LineStop> stops, CostInstance instance, RideScale scale)
        {
            stops.CopyTo(_stops);
            _count = stops.Length;
            var sums = new LineSums();
            for (int at = 0, there = 0, back = 0; at < stops.Length; at++)
            {
                (there, back) = (there + scale.UnitsOf(stops[at].Arrive), back + scale.UnitsOf(stops[at].Return));
                _calls[at] = new CallTimes(stops[at].Stop, 2 * at, there, back);
                sums.UnmeasuredTicks += (long)stops[at].Arrive + stops[at].Return;
            }

            LineLoads.AddLengths(instance, stops, ref sums);
            Length = (sums.Metres, sums.UnmeasuredTicks);
        }
    }
}

/// <summary>A stop of a line, its call's number within the line, and the units from the line's first stop and back to it.</summary>
internal readonly record struct CallTimes(int Stop, int Call, int There, int Back);

using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Scalar;

/// <summary>Collects the rides on a plan's lines, and sums them into a score. Both CPU forms of the cost kernel end here.</summary>
internal sealed class LineLoads(CostInstance instance)
{
    private const int Repeats = -1;
    private readonly int _stopCount = instance.StopCount;

    // A call is a stop of a line, numbered through the plan. Its counts lie at 2 × call, and at the next index going back.
    private int[] _callAt = [];
    private int[] _firstCall = [];
    private (long On, long Off)[] _counts = [];

    /// <summary>Whether a line of the plan calls at one of its stops more than once.</summary>
    public bool HasRepeats { get; private set; }

    /// <summary>A quicker way to <see cref="AddRide"/>, for a plan without repeats.</summary>
    public RideCounter Counter => new(_callAt, _counts, _stopCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(PackedPlan plan)
    {
        Buffers.Grow(ref _callAt, plan.LineCount * _stopCount);
        Buffers.Grow(ref _firstCall, plan.LineCount);
        int calls = 0;
        HasRepeats = false;
        for (int index = 0; index < plan.LineCount; index++)
        {
            ReadOnlySpan<LineStop> line = plan[index];
            Span<int> callAt = _callAt.AsSpan(index * _stopCount, _stopCount);
            _firstCall[index] = calls;
            for (int at = 0; at < line.Length; at++)
                callAt[line[at].Stop] = calls + at;
            for (int at = 0; at < line.Length; at++)
            {
                if (callAt[line[at].Stop] != calls + at)
                    (callAt[line[at].Stop], HasRepeats) = (Repeats, true);
            }

            calls += line.Length;
        }

        Buffers.Grow(ref _counts, 2 * calls);
        Array.Clear(_counts, 0, 2 * calls);
    }

    /// <summary>Adds trips to a line's fastest ride between two of its stops.</summary>
    public void AddRide(PackedPlan plan, int line, int from, int to, long trips)
    {
        int board = _callAt[(line * _stopCount) + from], alight = _callAt[(line * _stopCount) + to];
        if ((board | alight) < 0)
            (board, alight) = FastestCalls(plan[line], _firstCall[line], from, to);
        Counter.AddBetweenCalls(board, alight, trips);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CostScore Sum(PackedPlan plan, long transfers)
    {
        var score = new CostScore { Transfers = transfers };
        for (int index = 0; index < plan.LineCount; index++)
        {
            LineSums sums = SumLoads(plan[index], _counts.AsSpan(2 * _firstCall[index]));
            if (instance.Lengths.Length > 0)
                AddLengths(instance, plan[index], ref sums);
            instance.Rule.AddLine(ref score, sums);
        }

        return score;
    }

    /// <summary>Sums a line as if no length were known, from the counts of its calls there and back in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LineSums SumLoads(ReadOnlySpan<LineStop> line, ReadOnlySpan<(long On, long Off)> counts)
    {
        long forward = 0, backward = 0, boardings = 0, peak = 0, rideTicks = 0, ticks = 0;
        for (int at = 0; at < line.Length; at++)
        {
            rideTicks += (forward * line[at].Arrive) + (backward * line[at].Return);
            ticks += (long)line[at].Arrive + line[at].Return;
            (long On, long Off) there = counts[2 * at], back = counts[(2 * at) + 1];
            forward += there.On - there.Off;
            backward += back.Off - back.On;
            boardings += there.On + back.On;
            peak = Larger(peak, Larger(forward, backward));
        }

        return new LineSums
        {
            Boardings = boardings,
            PeakLoad = peak,
            RideTicks = rideTicks,
            RoundTripTicks = ticks,
            UnmeasuredTicks = ticks
        };

        // In a loop the JIT compiles Math.Max to a branch, which loads would mispredict.
        static long Larger(long a, long b) => a - ((a - b) & ((a - b) >> 63));
    }

    /// <summary>Of equally fast rides, the first that a bus offers on its way out and then back.</summary>
    private static (int Board, int Alight) FastestCalls(ReadOnlySpan<LineStop> line, int firstCall, int from, int to)
    {
        (long Ticks, int Board, int Alight) best = (long.MaxValue, 0, 0);
        for (int call = 0; call < 2 * line.Length; call++)
        {
            (int board, int step) = call < line.Length ? (call, 1) : ((2 * line.Length) - 1 - call, -1);
            long ticks = 0;
            for (int at = board + step; line[board].Stop == from && (uint)at < line.Length; at += step)
            {
                ticks += step > 0 ? line[at].Arrive : line[at + 1].Return;
                if (line[at].Stop == to && ticks < best.Ticks)
                    best = (ticks, board, at);
            }
        }

        return (firstCall + best.Board, firstCall + best.Alight);
    }

    /// <summary>Counts the sections whose length is known in metres, and no longer in ticks.</summary>
    public static void AddLengths(CostInstance instance, ReadOnlySpan<LineStop> line, ref LineSums sums)
    {
        for (int at = 1; at < line.Length; at++)
        {
            int from = line[at - 1].Stop;
            foreach (SectionLength length in instance.Lengths.AsSpan(instance.LengthStarts[from]..instance.LengthStarts[from + 1]))
            {
                if (length.To != line[at].Stop)
                    continue;
                sums.Metres += length.Metres;
                sums.UnmeasuredTicks -= (long)line[at].Arrive + line[at].Return - length.UnmeasuredTicks;
            }
        }
    }
}

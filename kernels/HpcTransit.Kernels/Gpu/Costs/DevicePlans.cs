using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>A bus at a stop, with the ticks since it left the end of its line.</summary>
internal readonly record struct TimedCall(int Stop, int Clock);

/// <summary>A line's calls: from <c>First</c>, so many <c>Stops</c> on the way out, and as many again on the way back.</summary>
internal readonly record struct RoundTrip(int Plan, int First, int Stops);

/// <summary>Where a plan begins in <see cref="DevicePlans.Lines"/> and <see cref="DevicePlans.Calls"/>.</summary>
internal readonly record struct PlanStart(int Line, int Call);

/// <summary>
/// A chunk of plans on the device. A plan's calls are numbered as the model breaks ties between equally fast rides: the earlier line,
/// and then the first that its bus offers on its way out and back.
/// </summary>
internal struct DevicePlans
{
    public ArrayView<TimedCall> Calls;
    public ArrayView<RoundTrip> Lines;

    /// <summary>For each plan, and one past the last.</summary>
    public ArrayView<PlanStart> Starts;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DevicePlans Send(GpuQueue queue, PlanBatch batch, int first, int count)
    {
        ReadOnlySpan<int> planStarts = batch.PlanStarts.Slice(first, count + 1), lineStarts = batch.LineStarts;
        int firstLine = planStarts[0], firstStop = lineStarts[firstLine];
        var plans = default(DevicePlans);

        Span<PlanStart> starts = queue.Stage<PlanStart>(count + 1);
        for (int plan = 0; plan <= count; plan++)
            starts[plan] = new PlanStart(planStarts[plan] - firstLine, 2 * (lineStarts[planStarts[plan]] - firstStop));
        plans.Starts = queue.Send<PlanStart>(starts.Length);

        Span<RoundTrip> lines = queue.Stage<RoundTrip>(starts[count].Line);
        for (int plan = 0; plan < count; plan++)
        {
            for (int line = planStarts[plan]; line < planStarts[plan + 1]; line++)
                lines[line - firstLine] = new RoundTrip(plan, 2 * (lineStarts[line] - firstStop), lineStarts[line + 1] - lineStarts[line]);
        }

        plans.Lines = queue.Send<RoundTrip>(lines.Length);

        Span<TimedCall> calls = queue.Stage<TimedCall>(starts[count].Call);
        foreach (RoundTrip line in lines)
            Time(batch.Stops.Slice(firstStop + (line.First / 2), line.Stops), calls.Slice(line.First, 2 * line.Stops));
        plans.Calls = queue.Send<TimedCall>(calls.Length);
        return plans;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Time(ReadOnlySpan<LineStop> line, Span<TimedCall> calls)
    {
        for (int at = 0, there = 0, back = 0; at < line.Length; at++)
        {
            there += line[at].Arrive;
            calls[at] = new TimedCall(line[at].Stop, there);
            calls[line.Length + at] = new TimedCall(line[^(at + 1)].Stop, back);
            back += line[^(at + 1)].Return;
        }
    }
}

/// <summary>The largest figures among some plans, which set the width of their keys.</summary>
/// <param name="RideTicks">From one end of a line to the other.</param>
/// <param name="CallBits">Enough to number a plan's calls.</param>
/// <param name="SpanBits">Enough to count the sections of a ride.</param>
internal readonly record struct PlanExtent(long RideTicks, int CallBits, int SpanBits)
{
    /// <exception cref="NotSupportedException">A ride's time or its tag passes 31 bits.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PlanExtent Of(PlanBatch batch, int first, int count)
    {
        (long longest, int mostCalls, int mostStops) = (0, 0, 0);
        for (int index = first; index < first + count; index++)
        {
            PackedPlan plan = batch[index];
            int calls = 0;
            for (int line = 0; line < plan.LineCount; line++)
                (calls, mostStops) = (calls + (2 * plan[line].Length), Math.Max(mostStops, plan[line].Length));
            (longest, mostCalls) = (Math.Max(longest, plan.LongestRide()), Math.Max(mostCalls, calls));
        }

        var extent = new PlanExtent(longest, BitsToNumber(mostCalls), BitsToNumber(mostStops));
        return longest < int.MaxValue && extent.CallBits + extent.SpanBits < 32
            ? extent
            : throw new NotSupportedException($"A plan's lines are too long for a GPU: up to {mostStops:N0} stops and {longest:N0} ticks.");
    }

    public static int BitsToNumber(int count) => BitOperations.Log2((uint)Math.Max(count - 1, 0)) + 1;
}

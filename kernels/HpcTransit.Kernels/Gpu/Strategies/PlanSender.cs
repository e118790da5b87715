using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>Packs the plans of some jobs end to end, with the indices that let a device gather, and queues their copies.</summary>
internal sealed class PlanSender(GpuQueue queue, int stopCount)
{
    private PlanEntry[] _entries = [];
    private int[] _patternStarts = [], _stopStarts = [];

    public void Send(ReadOnlySpan<StrategyJob> jobs, ref StrategyArguments run)
    {
        (int calls, int patternStarts) = Enter(jobs);
        run.Plans = queue.Upload<PlanEntry>(_entries.AsSpan(0, jobs.Length));
        run.PatternStarts = queue.Upload<int>(_patternStarts.AsSpan(0, patternStarts));
        run.Calls = SendCalls(jobs, calls);
        run.CallsByStop = SendCallsByStop(jobs, calls);
        run.StopStarts = queue.Upload<int>(_stopStarts.AsSpan(0, jobs.Length * (stopCount + 1)));
        run.TransferDelays = SendDelays(jobs);
    }

    // A counting sort that fills each stop's run from its end, so that the last call comes first.
    private static void SortByStop(PackedCall[] calls, Span<int> starts, Span<int> sorted)
    {
        starts.Clear();
        foreach (ref readonly PackedCall call in calls.AsSpan())
            starts[call.Stop]++;
        for (int stop = 1; stop < starts.Length; stop++)
            starts[stop] += starts[stop - 1];
        for (int call = 0; call < calls.Length; call++)
            sorted[--starts[calls[call].Stop]] = call;
    }

    private (int Calls, int PatternStarts) Enter(ReadOnlySpan<StrategyJob> jobs)
    {
        Buffers.Grow(ref _entries, jobs.Length);
        (int firstCall, int end) = (0, 0);
        for (int plan = 0; plan < jobs.Length; plan++)
        {
            (StrategyJob job, PackedCall[] calls, int firstPattern) = (jobs[plan], jobs[plan].Calls, end);
            Buffers.Grow(ref _patternStarts, end + calls.Length + 1);
            for (int call = 0; call < calls.Length; call++)
            {
                if (calls[call].Minutes == StrategyInstance.Far)
                    _patternStarts[end++] = call;
            }

            _entries[plan] = new PlanEntry
            {
                FirstCall = firstCall,
                CallCount = calls.Length,
                FirstPattern = firstPattern,
                PatternCount = end - firstPattern,
                FirstTile = job.FirstTile,
                StartSlot = job.Start?.Slot ?? PlanEntry.NoSlot,
                FlowsSlot = job.Flows?.Slot ?? PlanEntry.NoSlot,
            };
            _patternStarts[end++] = calls.Length;
            firstCall += calls.Length;
        }

        return (firstCall, end);
    }

    private ArrayView<PackedCall> SendCalls(ReadOnlySpan<StrategyJob> jobs, int count)
    {
        Span<PackedCall> calls = queue.Stage<PackedCall>(count);
        for (int plan = 0; plan < jobs.Length; plan++)
            jobs[plan].Calls.CopyTo(calls[_entries[plan].FirstCall..]);
        return queue.Send<PackedCall>(count);
    }

    private ArrayView<int> SendCallsByStop(ReadOnlySpan<StrategyJob> jobs, int count)
    {
        Buffers.Grow(ref _stopStarts, jobs.Length * (stopCount + 1));
        Span<int> sorted = queue.Stage<int>(count);
        for (int plan = 0; plan < jobs.Length; plan++)
            SortByStop(jobs[plan].Calls, _stopStarts.AsSpan(plan * (stopCount + 1), stopCount + 1), sorted[_entries[plan].FirstCall..]);
        return queue.Send<int>(count);
    }

    private ArrayView<float> SendDelays(ReadOnlySpan<StrategyJob> jobs)
    {
        Span<float> delays = queue.Stage<float>(jobs.Length * stopCount);
        delays.Clear();
        for (int plan = 0; plan < jobs.Length; plan++)
            jobs[plan].TransferDelays.CopyTo(delays[(plan * stopCount)..]);
        return queue.Send<float>(delays.Length);
    }
}

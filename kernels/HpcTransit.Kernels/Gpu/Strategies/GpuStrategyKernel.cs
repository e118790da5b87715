using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>
/// The host side of the strategies kernel. The city stays on the device; a plan goes up, and its tiles come down in runs that fit
/// the memory. A warm start would cost more to send than it saves, so every plan is scored from cold.
/// </summary>
internal sealed class GpuStrategyKernel : IKernel<StrategyBatch, StrategyScore>
{
    private const int Lanes = StrategyInstance.TileSize;

    private readonly GpuDevice _device;
    private readonly StrategyInstance _city;
    private readonly StrategyArguments _resident;
    private readonly GpuQueue _queue;
    private readonly float[] _noDelays;
    private float[] _results = [];
    private int[] _callsByStop = [];

    public GpuStrategyKernel(GpuDevice device, StrategyInstance city)
    {
        (_device, _city, _noDelays) = (device, city, new float[city.StopCount]);
        _resident = device.Resident(city, () => new StrategyArguments
        {
            Destinations = device.Upload<int>(city.Destinations),
            Trips = device.Shared(city.Trips),
            TodayMinutes = device.Shared(city.TodayMinutes),
            HasToday = city.TodayMinutes.Length > 0 ? 1 : 0,
            LossAllowance = city.LossAllowance,
            Access = DeviceWalks.Upload(device, city.Access),
            AccessByStop = DeviceWalks.Upload(device, city.AccessByStop),
            Transfers = DeviceWalks.Upload(device, city.Transfers),
            TransfersByEnd = DeviceWalks.Upload(device, city.TransfersByEnd),
            DirectByEnd = DeviceWalks.Upload(device, city.DirectByEnd),
            WaitAtOneAnHour = city.WaitAtOneAnHour,
            LongestTrip = city.LongestTrip,
        });
        device.Load(StrategyProgram.Tiles);
        _queue = new GpuQueue(device);
    }

    public void Score(StrategyBatch batch, Span<StrategyScore> scores)
    {
        for (int job = 0; job < batch.Count; job++)
            scores[job] = Score(batch.Jobs[job]);
    }

    public void Dispose() => _queue.Dispose();

    private static StrategyScore ScoreOfLane(ReadOnlySpan<float> cells) =>
        new(cells[0], cells[Lanes], cells[2 * Lanes], cells[3 * Lanes], cells[4 * Lanes]);

    private static void CopyFlows(ReadOnlySpan<float> cells, TileLayout at, StrategyFlows flows, int ownTile)
    {
        (int zoneCells, int stopCells) = (at.Zones * Lanes, at.Stops * Lanes);
        cells.Slice(TileLayout.Minutes, zoneCells).CopyTo(flows.Minutes.AsSpan(ownTile * zoneCells));
        cells.Slice(at.Wait, stopCells).CopyTo(flows.Wait.AsSpan(ownTile * stopCells));
        cells.Slice(at.Off, stopCells).CopyTo(flows.Off.AsSpan(ownTile * stopCells));
        cells.Slice(at.Frequency, stopCells).CopyTo(flows.Frequency.AsSpan(ownTile * stopCells));
        cells.Slice(at.Transferred, stopCells).CopyTo(flows.Transferring.AsSpan(ownTile * stopCells));
    }

    private StrategyScore Score(StrategyJob job)
    {
        var at = new TileLayout(_city.ZoneCount, _city.StopCount, job.Calls.Length);
        int resultLength = job.IsLoading ? at.FlowsLength : TileLayout.ScoreLength;
        int mostTiles = (int)Math.Max(1, _device.ScratchBytes / sizeof(float) / (at.Length + resultLength));
        job.Onward.AsSpan().Clear();
        StrategyScore score = default;
        for (int first = 0; first < job.TileCount; first += mostTiles)
        {
            int tiles = Math.Min(mostTiles, job.TileCount - first);
            Run(job, job.FirstTile + first, tiles, at, resultLength);
            for (int tile = 0; tile < tiles; tile++)
            {
                ReadOnlySpan<float> cells = _results.AsSpan(tile * resultLength, resultLength);
                for (int lane = 0; lane < Lanes; lane++)
                    score += ScoreOfLane(cells[lane..]);
                for (int call = 0; call < job.Onward?.Length; call++)
                    job.Onward[call] += cells[at.SummedOnward + call];
                if (job.Flows is not null)
                    CopyFlows(cells, at, job.Flows, first + tile);
            }
        }

        return score;
    }

    private void Run(StrategyJob job, int firstTile, int tiles, TileLayout at, int resultLength)
    {
        StrategyArguments arguments = _resident with
        {
            Results = _queue.Begin<float>(tiles * resultLength),
            Calls = _queue.Upload<PackedCall>(job.Calls),
            TransferDelays = _queue.Upload<float>(job.TransferDelays.Length > 0 ? job.TransferDelays : _noDelays),
            Cells = _queue.Scratch<float>(tiles * at.Length),
            At = at,
            FirstTile = firstTile,
            ResultLength = resultLength,
            IsLoading = job.IsLoading ? 1 : 0,
        };
        (arguments.PatternStarts, arguments.PatternCount) = SendPatternStarts(job.Calls);
        (arguments.StopStarts, arguments.CallsByStop) = SendCallsByStop(job.Calls);
        _queue.Launch(StrategyProgram.Tiles, new GpuGrid(tiles, Math.Min(StrategyProgram.LargestGroup, _device.MostGroupSize)), arguments);
        _queue.End<float>(tiles * resultLength);
        Buffers.Grow(ref _results, tiles * resultLength);
        _queue.Collect(_results.AsSpan(0, tiles * resultLength));
    }

    private (ArrayView<int> Starts, int Count) SendPatternStarts(PackedCall[] calls)
    {
        Span<int> starts = _queue.Stage<int>(calls.Length + 1);
        int count = 0;
        for (int call = 0; call < calls.Length; call++)
        {
            if (calls[call].Minutes == StrategyInstance.Far)
                starts[count++] = call;
        }

        starts[count] = calls.Length;
        return (_queue.Send<int>(count + 1), count);
    }

    // A counting sort that fills each stop's run from its end, so that the last call comes first.
    private (ArrayView<int> Starts, ArrayView<int> Calls) SendCallsByStop(PackedCall[] calls)
    {
        Buffers.Grow(ref _callsByStop, calls.Length);
        Span<int> starts = _queue.Stage<int>(_city.StopCount + 1);
        starts.Clear();
        foreach (PackedCall call in calls)
            starts[call.Stop]++;
        for (int stop = 1; stop < starts.Length; stop++)
            starts[stop] += starts[stop - 1];
        for (int call = 0; call < calls.Length; call++)
            _callsByStop[--starts[calls[call].Stop]] = call;
        return (_queue.Send<int>(starts.Length), _queue.Upload<int>(_callsByStop.AsSpan(0, calls.Length)));
    }
}

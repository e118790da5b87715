using System.Numerics.Tensors;
using HpcTransit.Kernels.Strategies;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>
/// The host side of the strategies kernel. The city and all flows stay on the device; plans go up, and sums come down. Neighbouring
/// jobs that ask for the same things share their launches, and a whole batch takes one round trip.
/// </summary>
internal sealed class GpuStrategyKernel : IKernel<StrategyBatch, StrategyScore>
{
    private const int TileSize = StrategyInstance.TileSize;

    private readonly GpuDevice _device;
    private readonly StrategyInstance _city;
    private readonly StrategyArguments _resident;
    private readonly GpuQueue _queue;
    private readonly PlanSender _sender;
    private readonly List<(StrategyJob[] Jobs, StrategyArguments Run)> _queued = [];
    private float[] _results = [];

    public GpuStrategyKernel(GpuDevice device, StrategyInstance city)
    {
        (_device, _city) = (device, city);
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
        _resident.DestinationsOfGroup = Math.Min(WorkLayout.RowLength, device.MostGroupSize);
        device.Load(StrategyProgram.Plans);
        device.Load(LoadingProgram.Plans);
        _queue = new GpuQueue(device);
        _sender = new PlanSender(_queue, city.StopCount);
    }

    public int PreferredBatchSize => Math.Max(1, _device.ThreadsToFill / _device.MostGroupSize / Math.Max(1, GroupsOf(_city.TileCount)));

    public void Start(StrategyBatch batch)
    {
        for (int first = 0; first < batch.Count; first += _queued[^1].Jobs.Length)
        {
            StrategyJob leader = batch.Jobs[first];
            StrategyJob[] jobs = [.. batch.Jobs.Skip(first).TakeWhile(job => KindOf(job) == KindOf(leader))];
            _queued.Add((jobs, Enqueue(jobs)));
        }
    }

    public void Score(StrategyBatch batch, Span<StrategyScore> scores)
    {
        if (_queued.Count == 0)
            Start(batch);
        int length = _queued.Sum(queued => queued.Jobs.Length * queued.Run.GroupsOfPlan * queued.Run.ResultLength), next = 0;
        Buffers.Grow(ref _results, length);
        Span<float> rest = _results.AsSpan(0, length);
        _queue.Collect(rest);
        foreach ((StrategyJob[] jobs, StrategyArguments run) in _queued)
        {
            foreach (StrategyJob job in jobs)
            {
                scores[next++] = SumGroups(job, run, rest);
                rest = rest[(run.GroupsOfPlan * run.ResultLength)..];
            }
        }

        _queued.Clear();
    }

    public void Dispose() => _queue.Dispose();

    private static (int Tiles, FlowShelf? Starts, FlowShelf? Flows, bool IsLoading) KindOf(StrategyJob job) =>
        (job.TileCount, job.Start?.Shelf, job.Flows?.Shelf, job.IsLoading);

    private static StrategyScore SumGroups(StrategyJob job, StrategyArguments run, ReadOnlySpan<float> results)
    {
        job.Onward.AsSpan().Clear();
        job.Transfers.AsSpan().Clear();
        StrategyScore score = default;
        for (int group = 0; group < run.GroupsOfPlan; group++)
        {
            ReadOnlySpan<float> sums = results.Slice(group * run.ResultLength, run.ResultLength);
            score += new StrategyScore(sums[0], sums[1], sums[2], sums[3], sums[4]);
            Add(job.Onward, sums[StrategyArguments.ScoreLength..]);
            Add(job.Transfers, sums[(StrategyArguments.ScoreLength + run.SummedCalls)..]);
        }

        return score;

        static void Add(Span<float> totals, ReadOnlySpan<float> terms) => TensorPrimitives.Add(totals, terms[..totals.Length], totals);
    }

    private int GroupsOf(int tiles) => ((tiles * TileSize) + _resident.DestinationsOfGroup - 1) / _resident.DestinationsOfGroup;

    private StrategyArguments Enqueue(StrategyJob[] jobs)
    {
        StrategyArguments run = Shaped(jobs);
        (int groups, int cellsOfGroup) = (jobs.Length * run.GroupsOfPlan, run.RowsOfGroup * WorkLayout.RowLength);
        int atOnce = (int)Math.Clamp(_device.ScratchBytesOfKernel / sizeof(float) / cellsOfGroup, 1, Math.Max(1, groups));
        run.Results = _queue.Begin<float>(groups * run.ResultLength);
        run.Cells = _queue.Scratch<float>(atOnce * cellsOfGroup);
        run.CellBits = run.Cells.Cast<int>();
        _sender.Send(jobs, ref run);

        // A launch needs a view even where no job reads it.
        run.Starts.Cells = run.Flows.Cells = run.Cells;
        foreach (StrategyJob job in jobs)
        {
            run.Starts = job.Start is null ? run.Starts : DeviceShelf.ToRead(_device, job.Start);
            run.Flows = job.Flows is null ? run.Flows : DeviceShelf.ToWrite(_device, job.Flows);
        }

        for (; run.GroupsBefore < groups; run.GroupsBefore += atOnce)
        {
            var grid = new GpuGrid(Math.Min(atOnce, groups - run.GroupsBefore), _device.MostGroupSize);
            _queue.Launch(StrategyProgram.Plans, grid, run);
            if (run.IsLoading != 0)
                _queue.Launch(LoadingProgram.Plans, grid, run);
        }

        _queue.End<float>(groups * run.ResultLength);
        return run;
    }

    private StrategyArguments Shaped(StrategyJob[] jobs)
    {
        var at = new WorkLayout(_city.ZoneCount, _city.StopCount, jobs.Max(job => job.Calls.Length));
        int calls = jobs.Any(job => job.Onward is not null) ? at.Calls : 0;
        int stops = jobs.Any(job => job.Transfers is not null) ? at.Stops : 0;
        return _resident with
        {
            At = at,
            RowsOfGroup = jobs[0].IsLoading ? at.Onward + calls : at.Frequency,
            IsLoading = jobs[0].IsLoading ? 1 : 0,
            TileCount = jobs[0].TileCount,
            GroupsOfPlan = GroupsOf(jobs[0].TileCount),
            SummedCalls = calls,
            SummedStops = stops,
            ResultLength = StrategyArguments.ScoreLength + calls + stops,
        };
    }
}

using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>The host side of the pricing kernel. The trips and the flows stay on the device; only the lines go up.</summary>
internal sealed class GpuPriceKernel : GpuKernel<PriceBatch, float>
{
    private readonly PriceArguments _resident;

    public GpuPriceKernel(GpuDevice device, StrategyInstance city)
        : base(device, GroupSize(device, city.TileCount))
    {
        _resident = new PriceArguments
        {
            Trips = device.Shared(city.Trips),
            TodayMinutes = device.Shared(city.TodayMinutes),
            HasToday = city.TodayMinutes.Length > 0 ? 1 : 0,
            WaitAtOneAnHour = city.WaitAtOneAnHour,
            LossAllowance = city.LossAllowance,
        };
        device.Load(PriceProgram.Lines);
    }

    protected override long BytesPerItem(PriceBatch batch)
    {
        (PackedCall[] calls, WalkTable catchments) = batch.Jobs[0].Offer.Line;
        return ((long)calls.Length * (Interop.SizeOf<PackedCall>() + sizeof(int)))
            + ((long)catchments.Steps.Length * Interop.SizeOf<WalkStep>());
    }

    protected override void Enqueue(GpuQueue queue, PriceBatch batch, int first, int count, ArrayView<float> scores)
    {
        ReadOnlySpan<PriceJob> jobs = batch.Jobs.AsSpan(first, count);
        PriceArguments arguments = _resident with
        {
            Prices = scores,
            FirstTile = batch.FirstTile,
            TileCount = batch.TileCount,
            LossWeight = batch.LossWeight,
        };
        (arguments.Flows, arguments.Slots) = SendSlots(queue, jobs);
        (arguments.LineStarts, int callCount) = SendLineStarts(queue, jobs);
        arguments.Calls = SendCalls(queue, jobs, callCount);
        arguments.Catchments = SendCatchments(queue, jobs, callCount);
        queue.Launch(PriceProgram.Lines, new GpuGrid(count, GroupSize(Device, batch.TileCount)), arguments);
    }

    // A group's sum needs whole warps.
    private static int GroupSize(GpuDevice device, int tiles) =>
        Math.Min(device.MostGroupSize, Math.Max(1, (tiles + 1) / 2) * WorkLayout.RowLength);

    private (ShelfCells Flows, ArrayView<int> Slots) SendSlots(GpuQueue queue, ReadOnlySpan<PriceJob> jobs)
    {
        Span<int> slots = queue.Stage<int>(jobs.Length);
        ShelfCells shelf = default;
        for (int line = 0; line < jobs.Length; line++)
        {
            if (jobs[line].Flows.Shelf != jobs[0].Flows.Shelf)
                throw new ArgumentException("The flows of a batch must lie on one shelf.", nameof(jobs));
            if (line == 0 || jobs[line].Flows != jobs[line - 1].Flows)
                shelf = DeviceShelf.ToRead(Device, jobs[line].Flows);
            slots[line] = jobs[line].Flows.Slot;
        }

        return (shelf, queue.Send<int>(jobs.Length));
    }

    private static (ArrayView<int> Starts, int CallCount) SendLineStarts(GpuQueue queue, ReadOnlySpan<PriceJob> jobs)
    {
        Span<int> starts = queue.Stage<int>(jobs.Length + 1);
        int end = starts[0] = 0;
        for (int line = 0; line < jobs.Length; line++)
            starts[line + 1] = end += jobs[line].Offer.Line.Calls.Length;
        return (queue.Send<int>(starts.Length), end);
    }

    private static ArrayView<PackedCall> SendCalls(GpuQueue queue, ReadOnlySpan<PriceJob> jobs, int callCount)
    {
        Span<PackedCall> rest = queue.Stage<PackedCall>(callCount);
        foreach ((_, LineOffer offer) in jobs)
            rest = rest[offer.CopyCallsTo(rest)..];
        return queue.Send<PackedCall>(callCount);
    }

    private static DeviceWalks SendCatchments(GpuQueue queue, ReadOnlySpan<PriceJob> jobs, int callCount)
    {
        Span<int> starts = queue.Stage<int>(callCount + 1);
        (int call, int stepCount) = (0, 0);
        foreach ((_, LineOffer offer) in jobs)
        {
            foreach (int start in offer.Line.Catchments.Starts.AsSpan(..^1))
                starts[call++] = stepCount + start;
            stepCount += offer.Line.Catchments.Steps.Length;
        }

        starts[call] = stepCount;
        ArrayView<int> sentStarts = queue.Send<int>(starts.Length);
        Span<WalkStep> rest = queue.Stage<WalkStep>(stepCount);
        foreach ((_, LineOffer offer) in jobs)
        {
            offer.Line.Catchments.Steps.CopyTo(rest);
            rest = rest[offer.Line.Catchments.Steps.Length..];
        }

        return new DeviceWalks { Starts = sentStarts, Steps = queue.Send<WalkStep>(stepCount) };
    }
}

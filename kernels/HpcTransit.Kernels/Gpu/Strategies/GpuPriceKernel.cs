using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>The host side of the pricing kernel. The trips stay on the device; the flows go up with each chunk of lines.</summary>
internal sealed class GpuPriceKernel : GpuKernel<PriceBatch, float>
{
    private const int Lanes = StrategyInstance.TileSize;

    private readonly StrategyInstance _city;
    private readonly PriceArguments _resident;

    public GpuPriceKernel(GpuDevice device, StrategyInstance city)
        : base(device, Math.Min(PriceProgram.LargestGroup, city.Destinations.Length))
    {
        _city = city;
        _resident = new PriceArguments
        {
            Trips = device.Shared(city.Trips),
            TodayMinutes = device.Shared(city.TodayMinutes),
            HasToday = city.TodayMinutes.Length > 0 ? 1 : 0,
            Stops = city.StopCount,
            Zones = city.ZoneCount,
            WaitAtOneAnHour = city.WaitAtOneAnHour,
            LossAllowance = city.LossAllowance,
        };
        device.Load(PriceProgram.Lines);
    }

    protected override long BytesPerItem(PriceBatch batch)
    {
        (PackedCall[] calls, WalkTable catchments) = batch.Offers[0].Line;
        return ((long)calls.Length * (Interop.SizeOf<PackedCall>() + sizeof(int)))
            + ((long)catchments.Steps.Length * Interop.SizeOf<WalkStep>());
    }

    protected override void Enqueue(GpuQueue queue, PriceBatch batch, int first, int count, ArrayView<float> scores)
    {
        (StrategyFlows flows, int stopCells) = (batch.Flows, batch.TileCount * _city.StopCount * Lanes);
        PriceArguments arguments = _resident with
        {
            Minutes = queue.Upload<float>(flows.Minutes.AsSpan(0, batch.TileCount * _city.ZoneCount * Lanes)),
            Wait = queue.Upload<float>(flows.Wait.AsSpan(0, stopCells)),
            Off = queue.Upload<float>(flows.Off.AsSpan(0, stopCells)),
            Frequency = queue.Upload<float>(flows.Frequency.AsSpan(0, stopCells)),
            Transferring = queue.Upload<float>(flows.Transferring.AsSpan(0, stopCells)),
            Prices = scores,
            FirstTile = batch.FirstTile,
            TileCount = batch.TileCount,
            LossWeight = batch.LossWeight,
        };
        ReadOnlySpan<LineOffer> offers = batch.Offers.AsSpan(first, count);
        (arguments.LineStarts, int callCount) = SendLineStarts(queue, offers);
        arguments.Calls = SendCalls(queue, offers, callCount);
        arguments.Catchments = SendCatchments(queue, offers, callCount);
        int groupSize = Math.Min(Math.Min(PriceProgram.LargestGroup, batch.TileCount * Lanes), Device.MostGroupSize);
        queue.Launch(PriceProgram.Lines, new GpuGrid(count, groupSize), arguments);
    }

    private static (ArrayView<int> Starts, int CallCount) SendLineStarts(GpuQueue queue, ReadOnlySpan<LineOffer> offers)
    {
        Span<int> starts = queue.Stage<int>(offers.Length + 1);
        int end = starts[0] = 0;
        for (int line = 0; line < offers.Length; line++)
            starts[line + 1] = end += offers[line].Line.Calls.Length;
        return (queue.Send<int>(starts.Length), end);
    }

    private static ArrayView<PackedCall> SendCalls(GpuQueue queue, ReadOnlySpan<LineOffer> offers, int callCount)
    {
        Span<PackedCall> rest = queue.Stage<PackedCall>(callCount);
        foreach (LineOffer offer in offers)
            rest = rest[offer.CopyCallsTo(rest)..];
        return queue.Send<PackedCall>(callCount);
    }

    private static DeviceWalks SendCatchments(GpuQueue queue, ReadOnlySpan<LineOffer> offers, int callCount)
    {
        Span<int> starts = queue.Stage<int>(callCount + 1);
        (int call, int stepCount) = (0, 0);
        foreach (LineOffer offer in offers)
        {
            foreach (int start in offer.Line.Catchments.Starts.AsSpan(..^1))
                starts[call++] = stepCount + start;
            stepCount += offer.Line.Catchments.Steps.Length;
        }

        starts[call] = stepCount;
        ArrayView<int> sentStarts = queue.Send<int>(starts.Length);
        Span<WalkStep> rest = queue.Stage<WalkStep>(stepCount);
        foreach (LineOffer offer in offers)
        {
            offer.Line.Catchments.Steps.CopyTo(rest);
            rest = rest[offer.Line.Catchments.Steps.Length..];
        }

        return new DeviceWalks { Starts = sentStarts, Steps = queue.Send<WalkStep>(stepCount) };
    }
}

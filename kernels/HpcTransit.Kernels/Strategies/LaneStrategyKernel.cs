using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>
/// The strategies kernel on a CPU: the scalar form with one lane, and the SIMD form with a vector's. No lane depends on another,
/// and sums are taken in one order, so all widths give the same bits.
/// </summary>
internal sealed class LaneStrategyKernel<T>(StrategyInstance city) : IKernel<StrategyBatch, StrategyScore>
    where T : unmanaged, IFloatLanes<T>
{
    private const int TileSize = StrategyInstance.TileSize;

    private readonly StrategySweeps<T> _sweeps = new(city);
    private StrategyLoader<T>? _loader;

    public void Score(StrategyBatch batch, Span<StrategyScore> scores)
    {
        for (int job = 0; job < batch.Count; job++)
            scores[job] = Score(batch.Jobs[job]);
    }

    private StrategyScore Score(StrategyJob job)
    {
        StrategyLoader<T>? loader = job.IsLoading ? _loader ??= new StrategyLoader<T>(city, _sweeps) : null;
        loader?.BeginJob(job);

        // A CPU scores a device's batch only to check it or to stand in for it, and then must not build on its labels.
        FlowTables? start = job.Start is { IsWrittenByDevice: false } ? job.Start.Tables : null;
        StrategyScore score = default;
        for (int first = job.FirstTile * TileSize; first < (job.FirstTile + job.TileCount) * TileSize; first += StrategySweeps<T>.Lanes)
        {
            (int tile, int firstLane) = Math.DivRem(first, TileSize);
            if (start is null || job.IsLoading)
                _sweeps.FindWalking(city.Destinations.AsSpan(first));
            if (start is not null)
                SettleWarm(job, start, tile - job.FirstTile, firstLane);
            else
                SettleCold(job, city.Destinations.AsSpan(first));
            score = AddTrips(score, tile, firstLane);
            loader?.Load(job, tile, firstLane);
        }

        loader?.EndJob(job);
        return score;
    }

    private void SettleCold(StrategyJob job, ReadOnlySpan<int> destinations)
    {
        _sweeps.Begin(destinations);
        _sweeps.Settle(job);
        _sweeps.FindMinutes();
    }

    private void SettleWarm(StrategyJob job, FlowTables start, int ownTile, int firstLane)
    {
        var wait = new TileRows<T>(start.Wait, ownTile, city.StopCount, firstLane);
        _sweeps.Begin(wait, new TileRows<T>(start.Off, ownTile, city.StopCount, firstLane));
        _sweeps.Settle(job);
        _sweeps.FindMinutes(new TileRows<T>(start.Minutes, ownTile, city.ZoneCount, firstLane), wait);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe StrategyScore AddTrips(StrategyScore score, int tile, int firstLane)
    {
        var trips = new TileRows<T>(city.Trips, tile, city.ZoneCount, firstLane);
        bool hasToday = city.TodayMinutes.Length > 0;
        TileRows<T> today = hasToday ? new(city.TodayMinutes, tile, city.ZoneCount, firstLane) : default;
        T* minutes = _sweeps.Minutes;
        T longest = city.LongestTrip, allowance = city.LossAllowance;
        TripSums<T> sums = default;
        for (int origin = 0, count = city.ZoneCount; origin < count; origin++)
            sums.Add(trips[origin], minutes[origin], hasToday ? today[origin] : longest, allowance, longest);
        return AddLanes(score, sums);
    }

    private static StrategyScore AddLanes(StrategyScore score, TripSums<T> sums)
    {
        for (int lane = 0; lane < StrategySweeps<T>.Lanes; lane++)
        {
            score += new StrategyScore(
                TileRows<T>.Lane(ref sums.TripMinutes, lane), TileRows<T>.Lane(ref sums.Unserved, lane),
                TileRows<T>.Lane(ref sums.Loss, lane), TileRows<T>.Lane(ref sums.WorseOff, lane),
                TileRows<T>.Lane(ref sums.Stranded, lane));
        }

        return score;
    }
}

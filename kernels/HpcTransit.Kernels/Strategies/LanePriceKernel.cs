using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>
/// The pricing kernel on a CPU, scalar or SIMD. One backward ride prices a line: what it saves those who change at its stops, and
/// those who would walk to it from home. It misses riders who would leave another line for it, so it only guides.
/// </summary>
internal sealed class LanePriceKernel<T>(StrategyInstance city) : IKernel<PriceBatch, float>
    where T : unmanaged, IFloatLanes<T>
{
    private const int TileSize = StrategyInstance.TileSize;

    // Tiles are the outer loop, so that one tile's tables stay in the cache for all lines.
    public void Score(PriceBatch batch, Span<float> scores)
    {
        scores[..batch.Count].Clear();
        for (int first = 0; first < batch.TileCount * TileSize; first += StrategySweeps<T>.Lanes)
            AddPrices(batch, first / TileSize, first % TileSize, scores);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPrices(PriceBatch batch, int ownTile, int firstLane, Span<float> prices)
    {
        (StrategyFlows? flows, FlowTables? tables) = (null, null);
        for (int offer = 0; offer < batch.Count; offer++)
        {
            ref readonly PriceJob job = ref batch.Jobs[offer];
            if (job.Flows != flows)
                (flows, tables) = (job.Flows, job.Flows.Tables);
            T saved = Saved(batch, tables!, job.Offer, ownTile, firstLane);
            float price = prices[offer];
            for (int lane = 0; lane < StrategySweeps<T>.Lanes; lane++)
                price += TileRows<T>.Lane(ref saved, lane);
            prices[offer] = price;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Saved(PriceBatch batch, FlowTables flows, LineOffer offer, int ownTile, int firstLane)
    {
        (int stops, int zones, int tile) = (city.StopCount, city.ZoneCount, batch.FirstTile + ownTile);
        TileRows<T> waits = new(flows.Wait, ownTile, stops, firstLane), off = new(flows.Off, ownTile, stops, firstLane);
        TileRows<T> frequencies = new(flows.Frequency, ownTile, stops, firstLane);
        TileRows<T> transferring = new(flows.Transferring, ownTile, stops, firstLane);
        TileRows<T> minutes = new(flows.Minutes, ownTile, zones, firstLane), trips = new(city.Trips, tile, zones, firstLane);
        bool hasToday = city.TodayMinutes.Length > 0;
        TileRows<T> today = hasToday ? new(city.TodayMinutes, tile, zones, firstLane) : minutes;
        T lossWeight = batch.LossWeight, allowance = city.LossAllowance, waitAtOne = city.WaitAtOneAnHour;
        T aboard = StrategyInstance.Far, saved = 0;
        (PackedCall[] calls, WalkTable catchments) = offer.Line;
        for (int at = calls.Length - 1; at >= 0; at--)
        {
            (int stop, float section, float boardable, float bar) = calls[at];
            T wait = waits[stop];
            if (boardable * offer.Frequency > 0 && T.IsAnyLess(aboard, wait))
            {
                T fall = LinePrice.WaitSaved<T>(wait, frequencies[stop], aboard, boardable * offer.Frequency, waitAtOne);
                saved += transferring[stop] * fall;
                wait -= fall;
                foreach ((int zone, float walk) in catchments.From(at))
                    saved += trips[zone] * LinePrice.TripGain(minutes[zone], wait + walk, today[zone] + allowance, lossWeight);
            }

            aboard = T.Min(aboard, off[stop] + bar) + section;
        }

        return saved;
    }
}

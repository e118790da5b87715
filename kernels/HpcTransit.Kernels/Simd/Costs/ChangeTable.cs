using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Costs;

/// <summary>
/// Where each pair changes lines: the min-plus square of the ride table. A journey's key is its ticks above a tag, 0 for
/// the direct ride and otherwise the stop + 1, so that the least key also settles ties as the model does.
/// </summary>
internal sealed unsafe class ChangeTable<TVector, TLane, TOps>(
    CostInstance instance, CostWorkspace work, RideTable<TVector, TLane, TOps> rides)
    where TVector : unmanaged
    where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    where TOps : IVectors<TVector, TLane>
{
    public const int NoStop = -1;
    private const int BlockVectors = RideTable<TVector, TLane, TOps>.BlockVectors;

    private readonly AlignedBuffer<TLane> _best = new((long)instance.StopCount * rides.Stride);

    // For one block of destinations, small enough to stay in cache: each stop's second rides, and the stops that have any.
    private readonly AlignedBuffer<TVector> _onward = new(instance.StopCount * BlockVectors);
    private readonly StopSets _useful = new(1, instance.StopCount);

    /// <summary>The keys, in rows like the ride table's. Those of the pairs in <see cref="CostWorkspace.Changing"/> are valid.</summary>
    public TLane* Best => _best.Start;

    // Only 16-bit lanes have an add that saturates in one instruction. Wider ones keep a bit spare instead.
    private static bool Saturates => typeof(TLane) == typeof(ushort);

    private static TLane NoJourney
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Saturates ? TLane.MaxValue : TLane.MaxValue >> 1;
    }

    /// <summary>Finds every pair's best journey by way of the stops that are open now.</summary>
    public void Fill()
    {
        work.Changing.Clear();
        for (int firstLane = 0; firstLane < rides.Stride; firstLane += BlockVectors * TOps.Lanes)
        {
            PrepareBlock(firstLane);
            for (int origin = 0; origin < instance.StopCount; origin++)
                FillBlock(origin, firstLane);
        }
    }

    /// <summary>The open stop where one pair changes, or <see cref="NoStop"/> if no change beats its direct ride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestChange(int from, int to)
    {
        TLane* firstRides = rides.Keys + ((long)from * rides.Stride), secondRides = rides.Keys + to;
        (long mask, long stride) = (long.CreateTruncating(rides.TagMask), rides.Stride);
        long penalty = ((long)instance.PenaltyTicks << rides.TagBits) + 1;
        long best = (work.Reach.Has(from, to) ? long.CreateTruncating(firstRides[to]) : long.MaxValue) & ~mask;
        ulong* nearOrigin = work.Reach[from], nearDestination = work.Reach[to], open = work.Open[0];
        for (int word = 0, words = work.Reach.Words; word < words; word++)
        {
            for (ulong bits = nearOrigin[word] & nearDestination[word] & open[word]; bits != 0; bits &= bits - 1)
            {
                int via = (word * 64) + BitOperations.TrailingZeroCount(bits);
                long ticks = (long.CreateTruncating(firstRides[via]) & ~mask) + (long.CreateTruncating(secondRides[via * stride]) & ~mask);
                long gain = ticks + penalty + via - best;
                best += gain & (gain >> 63);
            }
        }

        return (int)(best & mask) - 1;
    }

    /// <summary>Rides as journeys: without the line, and with one value for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AsJourneys(TVector keys, TVector tagMask)
    {
        TVector none = TOps.WhereEqual(TOps.Max(keys, TOps.Broadcast(~(TLane.MaxValue >> 1))), keys);
        return TOps.Min(TOps.Or(TOps.Xor(TOps.Or(keys, tagMask), tagMask), none), TOps.Broadcast(NoJourney));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Add(TVector left, TVector right) => Saturates ? TOps.AddSaturate(left, right) : TOps.Add(left, right);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareBlock(int firstLane)
    {
        TVector tagMask = TOps.Broadcast(rides.TagMask), none = TOps.Broadcast(NoJourney);
        _useful.Clear();
        for (int via = 0; via < instance.StopCount; via++)
        {
            var keys = (TVector*)(rides.Keys + ((long)via * rides.Stride) + firstLane);
            TVector change = TOps.Broadcast(TLane.CreateTruncating(((long)instance.PenaltyTicks << rides.TagBits) + via + 1));
            TVector* onward = _onward.Start + (via * BlockVectors);
            TVector least = none;
            for (int vector = 0; vector < BlockVectors; vector++)
            {
                onward[vector] = TOps.Min(Add(AsJourneys(keys[vector], tagMask), change), none);
                least = TOps.Min(least, onward[vector]);
            }

            if (work.Open.Has(0, via) && !TOps.IsZero(TOps.Xor(least, none)))
                _useful.Add(0, via);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillBlock(int origin, int firstLane)
    {
        TLane* firstRides = rides.Keys + ((long)origin * rides.Stride);
        var direct = (TVector*)(firstRides + firstLane);
        TVector tagMask = TOps.Broadcast(rides.TagMask);
        TVector direct0 = AsJourneys(direct[0], tagMask), direct1 = AsJourneys(direct[1], tagMask);
        TVector direct2 = AsJourneys(direct[2], tagMask), direct3 = AsJourneys(direct[3], tagMask);
        (TVector best0, TVector best1, TVector best2, TVector best3) = (direct0, direct1, direct2, direct3);
        TLane ticksMask = ~rides.TagMask;
        ulong* reach = work.Reach[origin], useful = _useful[0];
        TVector* secondRides = _onward.Start;
        for (int word = 0, words = _useful.Words; word < words; word++, firstRides += 64, secondRides += 64 * BlockVectors)
        {
            for (ulong bits = reach[word] & useful[word]; bits != 0; bits &= bits - 1)
            {
                ulong via = ulong.TrailingZeroCount(bits);
                TVector first = TOps.Broadcast(firstRides[via] & ticksMask);
                TVector* second = secondRides + (via * BlockVectors);
                best0 = TOps.Min(best0, Add(first, second[0]));
                best1 = TOps.Min(best1, Add(first, second[1]));
                best2 = TOps.Min(best2, Add(first, second[2]));
                best3 = TOps.Min(best3, Add(first, second[3]));
            }
        }

        TLane* row = Best + ((long)origin * rides.Stride);
        ulong* changing = work.Changing[origin];
        Store(row, changing, firstLane, best0, direct0);
        Store(row, changing, firstLane + TOps.Lanes, best1, direct1);
        Store(row, changing, firstLane + (2 * TOps.Lanes), best2, direct2);
        Store(row, changing, firstLane + (3 * TOps.Lanes), best3, direct3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(TLane* row, ulong* changing, int lane, TVector best, TVector direct)
    {
        *(TVector*)(row + lane) = best;
        changing[lane >> 6] |= TOps.NonZeroLanes(TOps.Xor(best, direct)) << lane;
    }
}

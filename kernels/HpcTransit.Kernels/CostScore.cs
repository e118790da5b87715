namespace HpcTransit.Kernels;

/// <summary>
/// The sums that a plan's system cost is a linear function of. A line's places are what it can carry in an hour:
/// its frequency × the load of one bus.
/// </summary>
internal record struct CostScore
{
    public const int WaitBits = 32;

    /// <summary>Trips that get on a line; one that changes counts twice.</summary>
    public long Boardings;

    /// <summary>Trips that change lines.</summary>
    public long Transfers;

    /// <summary>Σ trips × ticks aboard.</summary>
    public long RideTicks;

    /// <summary>Σ over lines of boardings ÷ places, each rounded down to <see cref="WaitBits"/> binary places.</summary>
    public long Waits;

    /// <summary>Σ places × the known metres of a round trip.</summary>
    public long PlaceMetres;

    /// <summary>Σ places × the ticks of a round trip that have no known length.</summary>
    public long PlaceUnmeasuredTicks;

    /// <summary>Σ places × the seconds of a round trip with its layovers.</summary>
    public long PlaceSeconds;

    public long Buses;

    /// <summary>Σ places above those of the highest frequency allowed.</summary>
    public long ExcessPlaces;

    public readonly long Served => Boardings - Transfers;
}

/// <summary>What a line's sections add up to.</summary>
internal struct LineSums
{
    public long Boardings;
    public long PeakLoad;
    public long RideTicks;
    public long RoundTripTicks;
    public long UnmeasuredTicks;
    public long Metres;
}

/// <summary>How a line's loads become service. Plain integer code, which the GPU runs too.</summary>
/// <param name="LeastPlaces">The places of the lowest frequency.</param>
/// <param name="MostPlaces">The places of the highest frequency.</param>
/// <param name="BusPlaceSeconds">The load of one bus × the seconds of an hour.</param>
/// <param name="LayoverSeconds">Both ends' together.</param>
/// <param name="SecondsPerTick">The unit of the lines' times.</param>
internal readonly record struct ServiceRule(
    long LeastPlaces, long MostPlaces, long BusPlaceSeconds, long LayoverSeconds, long SecondsPerTick)
{
    public void AddLine(ref CostScore score, LineSums line)
    {
        long places = Math.Max(line.PeakLoad, LeastPlaces);
        long placeSeconds = places * ((line.RoundTripTicks * SecondsPerTick) + LayoverSeconds);
        score.Boardings += line.Boardings;
        score.RideTicks += line.RideTicks;
        score.Waits += Fraction(line.Boardings, Math.Max(places, 1));
        score.PlaceMetres += places * line.Metres;
        score.PlaceUnmeasuredTicks += places * line.UnmeasuredTicks;
        score.PlaceSeconds += placeSeconds;
        score.Buses += (placeSeconds + BusPlaceSeconds - 1) / BusPlaceSeconds;
        score.ExcessPlaces += Math.Max(0, places - MostPlaces);
    }

    // Long division in two steps, as one shift by all the bits would overflow.
    private static long Fraction(long dividend, long divisor)
    {
        const int Half = CostScore.WaitBits / 2;
        long high = (dividend << Half) / divisor;
        long rest = (dividend << Half) - (high * divisor);
        return (high << Half) + ((rest << Half) / divisor);
    }
}

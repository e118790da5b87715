using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>How loads become frequencies and buses. Demand is taken to be an hour's.</summary>
public sealed record ServiceOptions
{
    /// <summary>Seats in a bus.</summary>
    public double Seats { get; init; } = 40;

    /// <summary>Passengers for each seat on a line's heaviest section.</summary>
    public double LoadFactor { get; init; } = 1.25;

    /// <summary>The fewest buses an hour that a line runs, however empty.</summary>
    public double MinFrequency { get; init; } = 2;

    /// <summary>Minutes that a bus stands at each end of its line.</summary>
    public double LayoverMinutes { get; init; }

    /// <summary>What one bus carries.</summary>
    internal long BusMilliTrips => Units.MilliTrips(Seats * LoadFactor);

    internal long RoundTripLayoverSeconds => 2L * Units.Seconds(LayoverMinutes);

    /// <summary>What a frequency carries in an hour. Frequencies are compared as such loads, which are whole numbers.</summary>
    internal long MilliTripsAt(double frequency) => Units.MilliTrips(frequency * BusMilliTrips / Units.MilliPerTrip);

    internal void Validate()
    {
        Require.Between(Seats, 1, 100_000, "--seats");
        Require.Between(LoadFactor, 0.01, 100, "--load-factor");
        Require.Between(MinFrequency, 0, 3600, "--min-frequency");
        Require.Between(LayoverMinutes, 0, Limits.PenaltyMinutes, "--layover");
    }
}

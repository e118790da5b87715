namespace HpcTransit.Checking;

/// <summary>A way to make a trip in the system-cost model: a direct ride, or two rides that meet at <c>Via</c>.</summary>
internal readonly record struct TripOption(long Seconds, int Via, DirectRide First, DirectRide Second)
{
    private const int NoStop = -1;

    public static readonly TripOption None = new(long.MaxValue, NoStop, default, default);

    public bool Exists => Seconds != long.MaxValue;

    public bool IsDirect => Via == NoStop;

    public IEnumerable<DirectRide> Rides => IsDirect ? [First] : [First, Second];

    public static TripOption Direct(DirectRide ride) => new(ride.Seconds, NoStop, ride, default);

    /// <summary>The quicker first; of equals the direct ride, and then the stops in order.</summary>
    public static int InOrderOfChoice(TripOption a, TripOption b) => (a.Seconds, a.Via).CompareTo((b.Seconds, b.Via));

    /// <summary>Puts trips on its rides, or takes them off if the amount is negative.</summary>
    public void AddTo(RideLoads loads, long milliTrips)
    {
        loads.AddRide(First.Board, First.Alight, milliTrips);
        if (IsDirect)
            return;
        loads.AddRide(Second.Board, Second.Alight, milliTrips);
        loads.Transfers[Via] += milliTrips;
    }
}

namespace HpcTransit.Formats;

/// <summary>Accounts for trips: each one read is in the scenario's demand, within a stop, or left out under a reason.</summary>
internal sealed class TripLedger
{
    /// <summary>The reason for trips that begin or end where the scenario has no stop.</summary>
    public const string WithoutStop = "tripsWithoutStop";

    private readonly OrderedDictionary<string, double> _leftOut = [];

    /// <summary>The sum of the demand file, its diagonal included.</summary>
    public double Read { get; private set; }

    /// <summary>Trips by the reason why they are not in the scenario. Those within a stop are counted by the demand itself.</summary>
    public IReadOnlyDictionary<string, double> LeftOut => _leftOut;

    /// <summary>For readers of demand files to call.</summary>
    public void CountRead(double trips) => Read += trips;

    /// <summary>Records trips that were read but not kept. The reason is a JSON name, such as <c>tripsWithoutStop</c>.</summary>
    public void LeaveOut(string reason, double trips)
    {
        if (trips > 0)
            _leftOut[reason] = _leftOut.GetValueOrDefault(reason) + trips;
    }
}

using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>What the models with transfer capacities ask of them.</summary>
internal static class TransferCapacities
{
    /// <summary>A capacity of this or more is no limit.</summary>
    public const double Boundless = 1e15;

    public static void Validate(double? ofAll, IReadOnlyDictionary<string, double> byStop)
    {
        RequireCapacity(ofAll, "--transfer-capacity");
        foreach ((string id, double capacity) in byStop)
            RequireCapacity(capacity, $"--capacity-at for stop '{id}'");
    }

    public static void ValidateOwn(Network network)
    {
        foreach (Stop stop in network.Stops.Where(stop => stop.TransferCapacity is not null))
            RequireCapacity(stop.TransferCapacity, $"The transfer capacity of stop '{stop.Id}'");
    }

    private static void RequireCapacity(double? capacity, string name) =>
        Require.That(capacity is null or >= 0, $"{name} must be 0 or more, or inf, not {capacity}.");
}

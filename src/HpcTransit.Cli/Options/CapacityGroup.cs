using System.Collections.Immutable;
using CommandLine;
using HpcTransit.Cli.Parsing;

namespace HpcTransit.Cli.Options;

/// <summary>The transfer capacities, which two passenger models heed.</summary>
[Heading("Transfer capacities, with --objective cost or door-to-door")]
internal sealed class CapacityGroup
{
    [Option("transfer-capacity", MetaValue = "N", HelpText = "Passengers an hour who can change lines at each stop, or inf. "
        + "Default: the stops' own transfer_capacity, else inf.")]
    public string? TransferCapacity { get; set; }

    [Option("capacity-at", MetaValue = "ID=N,…", HelpText = "The transfer capacities of single stops, such as 8=inf,6=400. "
        + "From door to door, the stops of a station's id share one, as do ids joined by +, such as 6+7=400.")]
    public string? CapacityAt { get; set; }

    public bool IsGiven => TransferCapacity is not null || CapacityAt is not null;

    public double? OfAll() => TransferCapacity is null ? null : CapacityText.Parse(TransferCapacity, "--transfer-capacity");

    public IReadOnlyDictionary<string, double> ByStop() =>
        CapacityAt is null ? ImmutableDictionary<string, double>.Empty : CapacityText.ParseByStop(CapacityAt);
}

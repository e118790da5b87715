using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Cli.Options;

/// <summary>The options that turn loads into buses, and those of the system-cost model.</summary>
internal abstract class ServiceCommand : SolverCommand
{
    private static readonly string[] UnitCosts =
        ["waiting-cost", "riding-cost", "operating-cost", "social-cost", "fixed-cost", "maintenance-cost"];

    private static readonly string[] CostOnly =
        ["transfer-capacity", "capacity-at", "max-unserved", "max-frequency", "max-fleet", "unserved-cost", .. UnitCosts];

    [Option("seats", MetaValue = "N", HelpText = "Seats in a bus. Default: 40.")]
    public double? Seats { get; set; }

    [Option("load-factor", MetaValue = "X", HelpText = "Passengers for each seat on a line's heaviest section. Default: 1.25.")]
    public double? LoadFactor { get; set; }

    [Option("min-frequency", MetaValue = "N", HelpText = "Fewest buses an hour on a line. Default: 2.")]
    public double? MinFrequency { get; set; }

    [Option("layover", MetaValue = "MIN", HelpText = "Minutes that a bus stands at each end of its line. Default: 0.")]
    public double? Layover { get; set; }

    [Option("transfer-capacity", MetaValue = "N", HelpText = "Cost: passengers an hour who can change lines at each stop, or inf. "
        + "Default: the stops' own transfer_capacity, else inf.")]
    public string? TransferCapacity { get; set; }

    [Option("capacity-at", MetaValue = "ID=N,…", HelpText = "Cost: the transfer capacities of single stops, such as 8=inf,6=400.")]
    public string? CapacityAt { get; set; }

    [Option("max-unserved", MetaValue = "PERCENT", HelpText = "Cost: most trips left unserved. Default: 5.")]
    public double? MaxUnserved { get; set; }

    [Option("max-frequency", MetaValue = "N", HelpText = "Cost: most buses an hour that a line may need. Default: no limit.")]
    public double? MaxFrequency { get; set; }

    [Option("max-fleet", MetaValue = "N", HelpText = "Cost: most buses that a plan may need. Default: no limit.")]
    public int? MaxFleet { get; set; }

    [Option("waiting-cost", MetaValue = "X", HelpText = "Cost of a passenger-hour of waiting. Default: 2000 (rials, as are all).")]
    public double? WaitingCost { get; set; }

    [Option("riding-cost", MetaValue = "X", HelpText = "Cost of a passenger-hour aboard. Default: 1000.")]
    public double? RidingCost { get; set; }

    [Option("operating-cost", MetaValue = "X", HelpText = "Operating cost of a bus-km. Default: 3840.")]
    public double? OperatingCost { get; set; }

    [Option("social-cost", MetaValue = "X", HelpText = "Social cost of a bus-km. Default: 3840.")]
    public double? SocialCost { get; set; }

    [Option("fixed-cost", MetaValue = "X", HelpText = "Fixed cost of a bus-hour. Default: 2500.")]
    public double? FixedCost { get; set; }

    [Option("maintenance-cost", MetaValue = "X", HelpText = "Maintenance cost of a bus-hour. Default: 2500.")]
    public double? MaintenanceCost { get; set; }

    [Option("unserved-cost", MetaValue = "X", HelpText = "Cost of a trip that is not served. Default: 0.")]
    public double? UnservedCost { get; set; }

    /// <summary>Cost where an option or the scenario sets a transfer capacity.</summary>
    public string DefaultObjective(Network network) =>
        TransferCapacity is not null || CapacityAt is not null || network.Stops.Any(stop => stop.TransferCapacity is not null)
            ? "cost"
            : "passenger";

    public ServiceOptions ToServiceOptions()
    {
        var usual = new ServiceOptions();
        return new ServiceOptions
        {
            Seats = Seats ??= usual.Seats,
            LoadFactor = LoadFactor ??= usual.LoadFactor,
            MinFrequency = MinFrequency ??= usual.MinFrequency,
            LayoverMinutes = Layover ??= usual.LayoverMinutes,
        };
    }

    /// <summary>The cost model's options if it is the objective. If not, null, with a warning of those that were given in vain.</summary>
    public CostOptions? ToCostOptions(bool isObjective, Action<string> warn)
    {
        IReadOnlyDictionary<string, OptionSlot> slots = OptionSlot.Of(GetType());
        string[] given = [.. CostOnly.Where(name => slots[name].IsGiven(this))];
        string[] fromPaper = [.. UnitCosts.Except(given)];
        if (isObjective && fromPaper.Length > 0 && Source?.StartsWith("example:", StringComparison.Ordinal) != true)
            warn($"These unit costs are the paper's, in rials of 2014, and may not suit this city: {Flags(fromPaper)}.");

        // Checked under any objective, so that a bad value is never passed over.
        CostOptions options = GivenCostOptions();
        options.Validate(ToServiceOptions());
        if (isObjective)
            RecordDefaults(options);
        else if (given.Length > 0)
            warn($"Only --objective cost heeds {Flags(given)}.");
        return isObjective ? options : null;

        static string Flags(string[] names) => string.Join(", ", names.Select(name => "--" + name));
    }

    private CostOptions GivenCostOptions()
    {
        var usual = new CostOptions();
        return new CostOptions
        {
            TransferCapacity = TransferCapacity is null ? null : CapacityText.Parse(TransferCapacity, "--transfer-capacity"),
            CapacityAt = CapacityAt is null ? usual.CapacityAt : CapacityText.ParseByStop(CapacityAt),
            MaxUnservedPercent = MaxUnserved ?? usual.MaxUnservedPercent,
            MaxFrequency = MaxFrequency,
            MaxFleet = MaxFleet,
            WaitingCost = WaitingCost ?? usual.WaitingCost,
            RidingCost = RidingCost ?? usual.RidingCost,
            OperatingCost = OperatingCost ?? usual.OperatingCost,
            SocialCost = SocialCost ?? usual.SocialCost,
            FixedCost = FixedCost ?? usual.FixedCost,
            MaintenanceCost = MaintenanceCost ?? usual.MaintenanceCost,
            UnservedCost = UnservedCost ?? usual.UnservedCost,
            SpeedKmh = Speed ?? usual.SpeedKmh,
        };
    }

    // Not the speed: a recorded --speed would retime a road network when the run is repeated.
    private void RecordDefaults(CostOptions options)
    {
        (MaxUnserved, UnservedCost) = (options.MaxUnservedPercent, options.UnservedCost);
        (WaitingCost, RidingCost) = (options.WaitingCost, options.RidingCost);
        (OperatingCost, SocialCost) = (options.OperatingCost, options.SocialCost);
        (FixedCost, MaintenanceCost) = (options.FixedCost, options.MaintenanceCost);
    }
}

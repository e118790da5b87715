using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Parsing;
using HpcTransit.Design;
using HpcTransit.Formats.Examples;

namespace HpcTransit.Cli.Options;

/// <summary>The options of the system-cost model.</summary>
[Heading(Heading)]
internal sealed class CostGroup : IModelGroup
{
    public const string Heading = "With --objective cost";

    [Option("max-unserved", MetaValue = "PERCENT", HelpText = "Most trips left unserved. Default: 5.")]
    public double? MaxUnserved { get; set; }

    [Option("unserved-cost", MetaValue = "X", HelpText = "Cost of a trip that is not served. Default: 0.")]
    public double? UnservedCost { get; set; }

    public UnitCostGroup UnitCosts { get; } = new();

    public DesignObjective Objective => DesignObjective.Cost;

    public bool IsImplied(ModelSetting setting) =>
        setting.Capacities.IsGiven || setting.Scenario.Network.Stops.Any(stop => stop.TransferCapacity is not null);

    public bool Heeds(OptionSlot slot) => slot.IsIn<CostGroup>() || slot.IsIn<CapacityGroup>() || slot.IsIn<FleetLimitGroup>();

    // Not the speed: a recorded --speed would retime a road network when the run is repeated.
    public void RecordDefaults(ModelSetting setting)
    {
        string[] fromPaper =
            [.. OptionSlot.Of(typeof(UnitCostGroup)).Values.Except(OptionSlot.GivenIn(UnitCosts)).Select(slot => $"--{slot.Name}")];
        if (fromPaper.Length > 0 && !setting.Input.Name!.StartsWith(BuiltInExamples.Prefix, StringComparison.Ordinal))
            setting.Warn(
                $"These unit costs are the paper's, in rials of 2014, and may not suit this city: {string.Join(", ", fromPaper)}.");
        CostOptions options = ToOptions(setting);
        (MaxUnserved, UnservedCost) = (options.MaxUnservedPercent, options.UnservedCost);
        (UnitCosts.Waiting, UnitCosts.Riding) = (options.WaitingCost, options.RidingCost);
        (UnitCosts.Operating, UnitCosts.Social) = (options.OperatingCost, options.SocialCost);
        (UnitCosts.Fixed, UnitCosts.Maintenance) = (options.FixedCost, options.MaintenanceCost);
    }

    public PlanRules AddTo(PlanRules rules, ModelSetting setting)
    {
        CostOptions options = ToOptions(setting);
        options.Validate(rules.Service);
        return rules with { Cost = options };
    }

    private CostOptions ToOptions(ModelSetting setting)
    {
        var usual = new CostOptions();
        return new CostOptions
        {
            TransferCapacity = setting.Capacities.OfAll(),
            CapacityAt = setting.Capacities.ByStop(),
            MaxUnservedPercent = MaxUnserved ?? usual.MaxUnservedPercent,
            MaxFrequency = setting.Buses.Limits.MaxFrequency,
            MaxFleet = setting.Buses.Limits.MaxFleet,
            WaitingCost = UnitCosts.Waiting ?? usual.WaitingCost,
            RidingCost = UnitCosts.Riding ?? usual.RidingCost,
            OperatingCost = UnitCosts.Operating ?? usual.OperatingCost,
            SocialCost = UnitCosts.Social ?? usual.SocialCost,
            FixedCost = UnitCosts.Fixed ?? usual.FixedCost,
            MaintenanceCost = UnitCosts.Maintenance ?? usual.MaintenanceCost,
            UnservedCost = UnservedCost ?? usual.UnservedCost,
            SpeedKmh = setting.Input.Speed ?? usual.SpeedKmh,
        };
    }
}

/// <summary>The costs whose defaults are the paper's.</summary>
[Heading(CostGroup.Heading)]
internal sealed class UnitCostGroup
{
    [Option("waiting-cost", MetaValue = "X", HelpText = "Cost of a passenger-hour of waiting. Default: 2000 (rials, as are all).")]
    public double? Waiting { get; set; }

    [Option("riding-cost", MetaValue = "X", HelpText = "Cost of a passenger-hour aboard. Default: 1000.")]
    public double? Riding { get; set; }

    [Option("operating-cost", MetaValue = "X", HelpText = "Operating cost of a bus-km. Default: 3840.")]
    public double? Operating { get; set; }

    [Option("social-cost", MetaValue = "X", HelpText = "Social cost of a bus-km. Default: 3840.")]
    public double? Social { get; set; }

    [Option("fixed-cost", MetaValue = "X", HelpText = "Fixed cost of a bus-hour. Default: 2500.")]
    public double? Fixed { get; set; }

    [Option("maintenance-cost", MetaValue = "X", HelpText = "Maintenance cost of a bus-hour. Default: 2500.")]
    public double? Maintenance { get; set; }
}

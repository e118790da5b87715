using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Parsing;
using HpcTransit.Design;
using HpcTransit.Formats.Results;
using HpcTransit.Model;

namespace HpcTransit.Cli.Options;

/// <summary>The objective and the rules of a bus plan, as <c>evaluate</c>, <c>design</c> and <c>sweep</c> take them.</summary>
[Heading("Objective")]
internal sealed class PlanRulesGroup
{
    [Option("objective", MetaValue = "NAME", HelpText = "passenger minimises trip time, operator route time; pareto gives the trade-off; "
        + "cost minimises the system cost; door-to-door the perceived time, with walking and waiting, for a number of buses. "
        + "Default: door-to-door with a feed, else cost with a transfer capacity, else passenger.")]
    public string? Objective { get; set; }

    [Option("transfer-penalty", MetaValue = "MIN", HelpText = "Minutes added to a trip for each transfer. Default: 5.")]
    public double? TransferPenalty { get; set; }

    public LineLimitGroup Limits { get; set; } = new();

    public BusGroup Buses { get; } = new();

    // The first model that is implied is the default, and a feed weighs more than a transfer capacity.
    public DoorToDoorGroup DoorToDoor { get; } = new();

    public CapacityGroup Capacities { get; } = new();

    public CostGroup Cost { get; } = new();

    /// <summary>What the options alone say of whether passengers go from door to door; null leaves it to the scenario.</summary>
    public bool? IsDoorToDoor => Objective is { } name
        ? OptionText.OneOf<DesignObjective>(name, "--objective") == DesignObjective.DoorToDoor
        : null;

    /// <summary>The objective, and the rules with the options of its model.</summary>
    public (DesignObjective Objective, PlanRules Rules) Settle(Scenario scenario, ScenarioGroup input, Action<string> warn)
    {
        var setting = new ModelSetting(scenario, input, Buses, Capacities, warn);
        IModelGroup[] models = [.. OptionSlot.GroupsIn(this).OfType<IModelGroup>()];
        Objective ??= ResultDocument.NameOf(Array.Find(models, model => model.IsImplied(setting))?.Objective ?? DesignObjective.Passenger);
        DesignObjective objective = OptionText.OneOf<DesignObjective>(Objective, "--objective");
        Require.That(
            scenario.Today is null || objective == DoorToDoor.Objective,
            $"--objective {Objective} needs trips between stops, but this scenario was read as a feed's service, from door to door.");
        IModelGroup? chosen = Array.Find(models, model => model.Objective == objective);
        ILookup<string?, string> givenByReason = OptionSlot.GivenIn(this).ToLookup(WhyUnheeded, slot => $"--{slot.Name}");
        chosen?.RecordDefaults(setting);
        ServiceOptions service = Buses.ToServiceOptions();
        if (chosen != DoorToDoor)
            (Buses.Frequencies.LoadFactor, Buses.Frequencies.MinFrequency) = (service.LoadFactor, service.MinFrequency);

        // The limits on buses have other ranges and defaults from door to door, so only one model judges them.
        foreach (IModelGroup other in models.Where(model => model != chosen))
        {
            bool judgesBuses = chosen != DoorToDoor && other != DoorToDoor;
            other.AddTo(new PlanRules { Service = service }, judgesBuses ? setting : setting with { Buses = new() });
        }

        foreach (IGrouping<string?, string> flags in givenByReason.Where(group => group.Key is not null))
            warn($"{flags.Key} {string.Join(", ", flags)}.");
        PlanRules rules = Limits.ToRules() with
        {
            TransferPenaltyMinutes = TransferPenalty ??= new PlanRules().TransferPenaltyMinutes,
            Service = service,
        };
        return (objective, chosen?.AddTo(rules, setting) ?? rules);

        string? WhyUnheeded(OptionSlot slot)
        {
            // The warning on the fleet's limits names the one objective that heeds them on plans without frequencies.
            bool isHeeded = chosen?.Heeds(slot) == true || (chosen == DoorToDoor && slot.IsIn<FleetLimitGroup>());
            string[] heeding = [.. models.Where(model => model.Heeds(slot)).Select(model => ResultDocument.NameOf(model.Objective))];
            return heeding.Length > 0 && !isHeeded ? $"Only --objective {string.Join(" or ", heeding)} heeds" : null;
        }
    }
}

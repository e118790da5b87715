using HpcTransit.Checking;
using HpcTransit.Cli.Parsing;
using HpcTransit.Design;
using HpcTransit.Model;

namespace HpcTransit.Cli.Options;

/// <summary>The options of a passenger model. As a member of <see cref="PlanRulesGroup"/>, they reach every command on bus plans.</summary>
internal interface IModelGroup
{
    DesignObjective Objective { get; }

    /// <summary>Whether the options or the scenario make this the default objective. The first model that says so has it.</summary>
    bool IsImplied(ModelSetting setting);

    /// <summary>Whether an option is this model's, alone or with others. Given under any other objective, it draws a warning.</summary>
    bool Heeds(OptionSlot slot);

    /// <summary>Called only under the model's objective, and before the buses' usual defaults are set, so it may set others.</summary>
    void RecordDefaults(ModelSetting setting);

    /// <summary>Called under any objective, so that a bad value is never passed over. Under another, the answer is dropped.</summary>
    PlanRules AddTo(PlanRules rules, ModelSetting setting);
}

/// <summary>What a model's options may depend on.</summary>
internal sealed record ModelSetting(Scenario Scenario, ScenarioGroup Input, BusGroup Buses, CapacityGroup Capacities, Action<string> Warn);

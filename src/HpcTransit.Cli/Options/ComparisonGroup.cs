using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Parsing;
using HpcTransit.Model;

namespace HpcTransit.Cli.Options;

/// <summary>The plans of a design from door to door, as <c>evaluate</c> takes them to score a proposal as that design did.</summary>
[Heading(DoorToDoorGroup.Heading)]
internal sealed class ComparisonGroup
{
    [Option("start", MetaValue = "FILE", HelpText = "Without a feed: the plan, with frequencies, that stands for today.")]
    public string? Start { get; set; }

    [Option("keep", MetaValue = "FILE",
        HelpText = "Lines that must have stayed as they are. Beside a feed, also routes by name or id, such as 10,12.")]
    public string? Keep { get; set; }

    /// <summary>Unsets what has no effect. That draws a warning only if it was typed, since scenario.json gives it for designs.</summary>
    public PlanRules AddTo(PlanRules rules, Scenario scenario, ScenarioGroup input, bool isTyped, Action<string> warn)
    {
        if (rules.DoorToDoor is null)
        {
            if (isTyped)
                warn("evaluate heeds --start and --keep only with --objective door-to-door.");
            (Start, Keep) = (null, null);
            return rules;
        }

        if (scenario.Today is not null && Start is not null)
        {
            if (isTyped)
                warn("Beside a feed, plans are compared with the feed's service, and --start has no effect on evaluate.");
            Start = null;
        }

        return rules with
        {
            KeptLines = KeptPlan.Read(Keep, scenario, input, warn, rules)?.Lines ?? [],
            DoorToDoor = rules.DoorToDoor with { Baseline = input.ReadFirstPlan(Start, scenario, warn, rules) },
        };
    }
}

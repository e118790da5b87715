using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Model;

namespace HpcTransit.Cli.Options;

/// <summary>What to design, as <c>design</c> and <c>sweep</c> take it.</summary>
internal abstract class DesignOptionsCommand : PlanCommand
{
    [Option("objective", MetaValue = "NAME", HelpText = "passenger minimises trip time, operator route time; pareto gives the trade-off; "
        + "cost minimises the system cost. Default: passenger, or cost where a transfer capacity is given.")]
    public string? Objective { get; set; }

    [Option("search", MetaValue = "NAME", HelpText = "best, or ga: the genetic algorithm of Shariat Mohaymany and Shalforoush, which ends "
        + "after 500 generations and runs once for each of --chains (default there: 1). Default: best.")]
    public string? Search { get; set; }

    [Option("start", MetaValue = "FILE", HelpText = "A plan to improve, such as today's. The answer is compared with it.")]
    public string? Start { get; set; }

    [Option("keep", MetaValue = "FILE", HelpText = "Lines that must stay as they are. They count towards --count.")]
    public string? Keep { get; set; }

    public static string Headline(DesignObjective objective) => objective switch
    {
        DesignObjective.Operator => "route time",
        DesignObjective.Cost => "cost",
        _ => "trip time",
    };

    public (Plan? Keep, Plan? Start) ReadPlans(Network network, CommandContext context) =>
        (ReadFirstPlan(Keep, network, context), ReadFirstPlan(Start, network, context));

    public DesignOptions ToDesignOptions(Scenario scenario, (Plan? Keep, Plan? Start) plans, Action<string> warn)
    {
        (DesignObjective objective, PlanRules rules) = ToModel(Objective ??= DefaultObjective(scenario.Network), warn);
        return new DesignOptions
        {
            Objective = objective,
            Search = Choice.Parse<DesignSearch>(Search ??= "best", "--search"),
            MaxLineCount = CountRange().Most,
            Rules = rules with { KeptLines = plans.Keep?.Lines ?? [] },
            Start = plans.Start,
            Run = ToRunOptions(),
        };
    }

    /// <summary>Takes up the defaults that the designer chose.</summary>
    public void Record(DesignOptions settled)
    {
        Count ??= settled.Rules.LineCount is { } count ? $"{count}" : null;
        (MinStops, MaxStops) = (settled.Rules.MinStops, settled.Rules.MaxStops);
        (TimeLimit, Chains) = (settled.Run.TimeLimitSeconds, settled.Run.Chains);
    }
}

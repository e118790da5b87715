using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Output;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;

namespace HpcTransit.Cli.Commands;

[Verb("design", HelpText = "Design a bus network.")]
[HelpExample("design example:city --out out/city")]
[HelpExample("design example:mandl --objective pareto --count 4 --max-stops 8 --time-limit 5")]
[HelpExample("design example:mandl --objective cost --count 4..8 --transfer-capacity 400 --capacity-at 8=inf")]
internal sealed class DesignCommand : PlanCommand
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

    public override ExitCode Run(CommandContext context)
    {
        Scenario scenario = context.ReadScenario(this);
        DesignRun run = Designer.Prepare(scenario, ToDesignOptions(scenario, context));
        Record(run.Options);
        context.Announce();
        DesignResult result;
        using (ProgressPrinter progress = context.ShowProgress(Headline(run.Options.Objective)))
            result = run.Solve(progress, context.Terminal.TakeInterruption());
        return context.Finish(DesignOutput.Of(result, scenario));
    }

    private static string Headline(DesignObjective objective) => objective switch
    {
        DesignObjective.Operator => "route time",
        DesignObjective.Cost => "cost",
        _ => "trip time",
    };

    private DesignOptions ToDesignOptions(Scenario scenario, CommandContext context)
    {
        (DesignObjective objective, PlanRules rules) = ToModel(Objective ??= DefaultObjective(scenario.Network), context.Warn);
        return new DesignOptions
        {
            Objective = objective,
            Search = Choice.Parse<DesignSearch>(Search ??= "best", "--search"),
            MaxLineCount = CountRange().Most,
            Rules = rules with { KeptLines = Read(Keep)?.Lines ?? [] },
            Start = Read(Start),
            Run = ToRunOptions(),
        };

        Plan? Read(string? path)
        {
            IReadOnlyList<Plan> plans = path is null ? [] : PlanReader.Read(path, scenario.Network, ToReadOptions(context.Warn));
            if (plans.Count > 1)
                context.Warn($"{path} holds {plans.Count} plans; the first is used.");
            return plans.Count > 0 ? plans[0] : null;
        }
    }

    private void Record(DesignOptions settled)
    {
        Count ??= settled.Rules.LineCount is { } count ? $"{count}" : null;
        (MinStops, MaxStops) = (settled.Rules.MinStops, settled.Rules.MaxStops);
        (TimeLimit, Chains) = (settled.Run.TimeLimitSeconds, settled.Run.Chains);
    }
}

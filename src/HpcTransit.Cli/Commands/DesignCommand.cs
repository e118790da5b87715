using CommandLine;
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
internal sealed class DesignCommand : PlanCommand
{
    [Option("objective", MetaValue = "NAME", HelpText = "passenger minimises trip time, operator route time; pareto gives the trade-off. Default: passenger.")]
    public string? Objective { get; set; }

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
        using (ProgressPrinter progress = context.ShowProgress(run.Options.Objective == DesignObjective.Operator ? "route time" : "trip time"))
            result = run.Solve(progress, context.Terminal.TakeInterruption());
        return context.Finish(DesignOutput.Of(result, scenario));
    }

    private DesignOptions ToDesignOptions(Scenario scenario, CommandContext context)
    {
        return new DesignOptions
        {
            Objective = Choice.Parse<DesignObjective>(Objective ??= "passenger", "--objective"),
            Rules = ToRules() with { KeptLines = Read(Keep)?.Lines ?? [] },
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

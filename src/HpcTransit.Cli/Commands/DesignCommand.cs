using CommandLine;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Output;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Model;

namespace HpcTransit.Cli.Commands;

[Verb("design", HelpText = "Design a bus network.")]
[HelpExample("design example:city --out out/city")]
[HelpExample("design example:mandl --objective pareto --count 4 --max-stops 8 --time-limit 5")]
[HelpExample("design example:mandl --objective cost --count 4..8 --transfer-capacity 400 --capacity-at 8=inf")]
internal sealed class DesignCommand : DesignOptionsCommand
{
    public override ExitCode Run(CommandContext context)
    {
        Scenario scenario = context.ReadScenario(this);
        DesignRun run = Designer.Prepare(scenario, ToDesignOptions(scenario, ReadPlans(scenario.Network, context), context.Warn));
        Record(run.Options);
        context.Announce();
        DesignResult result;
        using (ProgressPrinter progress = context.ShowProgress(Headline(run.Options.Objective)))
            result = run.Solve(progress, context.Terminal.TakeInterruption());
        return context.Finish(DesignOutput.Of(result, scenario));
    }
}

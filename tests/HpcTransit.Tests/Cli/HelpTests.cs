using System.Reflection;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Running;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class HelpTests
{
    [Fact]
    public void EveryCommandHasAnExampleAndSpeaksOnlyOfItsOwnOptions() => Assert.All(CommandRunner.Commands, command =>
    {
        string name = CommandRunner.NameOf(command);
        IEnumerable<string> named = command.GetCustomAttributes<OptionHelpAttribute>().Select(help => help.Option)
            .Concat(command.GetCustomAttribute<IdleOptionsAttribute>()?.Names ?? []);

        Assert.Contains($"\n  hpctransit {name}", Tool.Run(name, "--help").Output);
        Assert.Empty(named.Except(OptionSlot.Of(command).Keys));
    });

    [Fact]
    public void AnOptionWithNoEffectIsAcceptedWithANoteButNotListed()
    {
        using var folder = new TempFolder();

        ToolRun run = Tool.Run("evaluate", "example:mandl", "--lines", folder.Write("plan.txt", "1-2-3\n"), "--seed", "4");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("--seed has no effect on evaluate.", run.Error);
        Assert.DoesNotContain("--seed", Tool.Run("evaluate", "--help").Output);
    }
}

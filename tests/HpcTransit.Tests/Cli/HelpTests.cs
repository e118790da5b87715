using System.Reflection;
using System.Text.RegularExpressions;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed partial class HelpTests
{
    [Fact]
    public void EveryCommandHasAnExampleAndListsEachOfItsOptionsOnce() => Assert.All(CommandRunner.Commands, command =>
    {
        string name = CommandRunner.NameOf(command), help = Tool.Run(name, "--help").Output;
        string[] options = [.. OptionSlot.Of(command).Keys.Order()];

        Assert.Contains($"\n  hpctransit {name}", help);
        Assert.Equal(options, OptionsIn(help).Order());
        Assert.Empty(command.GetCustomAttributes<OptionHelpAttribute>().Select(text => text.Option).Except(options));
        Assert.Empty(RetiredFlags.Of(name).Intersect(options));
    });

    [Fact]
    public void TheOptionsThatMostRunsNeedComeFirst() =>
        Assert.Equal(["out", "count", "time-limit"], OptionsIn(Sections("design").First(section => OptionsIn(section).Any())));

    [Theory]
    [InlineData("evaluate")]
    [InlineData("design")]
    [InlineData("sweep")]
    public void AModelsOptionsStandUnderItsHeading(string command)
    {
        string section = Assert.Single(Sections(command), text => text.StartsWith("With --objective cost:\n", StringComparison.Ordinal));

        Assert.Contains("max-unserved", OptionsIn(section));
        Assert.Contains("waiting-cost", OptionsIn(section));
        Assert.DoesNotContain("seats", OptionsIn(section));
    }

    [Fact]
    public void ARetiredFlagIsAcceptedWithANoteButNeitherListedNorRecorded()
    {
        using var folder = new TempFolder();
        string[] evaluate = ["evaluate", "example:mandl", "--lines", folder.Write("plan.txt", "1-2-3\n")];

        ToolRun run = Tool.Run([.. evaluate, "--seed", "4", "--json"]);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("--seed has no effect on evaluate.", run.Error);
        Assert.Null(run.Json["options"]["seed"]);
        Assert.DoesNotContain("--seed", Tool.Run("evaluate", "--help").Output);
        Assert.Contains("--seed takes a whole number", Tool.Refusal([.. evaluate, "--seed", "four"]));
    }

    [Theory]
    [InlineData("design needs SCENARIO.", "design", "--count", "4")]
    [InlineData("select needs --budget.", "select", "example:grid")]
    [InlineData("'twice' belongs to no option.", "design", "example:mandl", "twice")]
    [InlineData("'gpu' belongs to no option.", "devices", "gpu")]
    [InlineData("--seats is given twice.", "design", "example:mandl", "--seats", "30", "--seats=50")]
    [InlineData("design has no option --seat. Did you mean --seats?", "design", "example:mandl", "--seat", "30")]
    public void AMistakeInTheArgumentsIsNamed(string message, params string[] args) => Assert.Contains(message, Tool.Refusal(args));

    private static string[] Sections(string command) => Tool.Run(command, "--help").Output.Split("\n\n");

    private static IEnumerable<string> OptionsIn(string help) => OptionRow().Matches(help).Select(row => row.Groups[1].Value);

    [GeneratedRegex(@"^  --(\S+) ", RegexOptions.Multiline)]
    private static partial Regex OptionRow();
}

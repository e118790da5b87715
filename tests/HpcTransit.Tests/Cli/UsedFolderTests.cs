using System.Text.Json.Nodes;
using HpcTransit.Cli.Running;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

/// <summary>A run that fails leaves what its <c>--out</c> held.</summary>
public sealed class UsedFolderTests : IDisposable
{
    private const string Design = "design example:mandl --evaluations 300 --chains 1";

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData($"{Design} --count 1 --max-stops 3")]
    [InlineData("sweep example:mandl --vary count=1,2 --max-stops 3 --evaluations 100")]
    [InlineData("align example:city --max-length 0.1 --evaluations 100")]
    public void AnInfeasibleRunIsSavedBesideTheAnswer(string command)
    {
        Run(Design);
        Dictionary<string, string> before = Files();

        ToolRun first = Run(command), second = Run(command);

        Assert.Equal((3, 3), (first.ExitCode, second.ExitCode));
        Assert.Contains($"is saved in {_folder["infeasible-1"]}", first.Error);
        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllText(file.Key)));
        Assert.All(["infeasible-1", "infeasible-2"], name => Assert.Contains((string)Result(name)["reason"], first.Error));
    }

    [Fact]
    public void AnInterruptedRunReplacesOnlyAnEarlierStageOfItself()
    {
        Interrupt(Design);
        Interrupt($"{Design} --resume");
        Assert.Empty(Directory.GetDirectories(_folder.Root));

        Interrupt($"{Design} --seed 2");
        Assert.Equal((1, 2), ((int)Result("")["options"]["seed"], (int)Result("unfinished-1")["options"]["seed"]));

        Run(Design);
        Interrupt(Design);
        Assert.Equal(("evaluations", "interrupted"), ((string)Result("")["stoppedBy"], (string)Result("unfinished-2")["stoppedBy"]));
    }

    [Fact]
    public void ASweepReplacesAnAnswerOnlyOnceItIsComplete()
    {
        const string Sweep = "sweep example:mandl --vary count=5,6 --evaluations 100 --chains 1";
        Run(Design);
        Run($"{Sweep} --shard 1/2");

        Assert.Equal(2, Run($"{Sweep} --merge").ExitCode);
        Assert.Equal(("design", "sweep"), ((string)Result("")["command"], (string)Result("unfinished-1")["command"]));
        Assert.Equal((0, "sweep"), (Run(Sweep).ExitCode, (string)Result("")["command"]));
    }

    [Fact]
    public void AFailureGivesWayToAnyRun()
    {
        Run($"{Design} --count 1 --max-stops 3");
        Run($"{Design} --count 2 --max-stops 3");

        Assert.Equal("2", $"{Result("")["options"]["count"]}");
        Assert.Empty(Directory.GetDirectories(_folder.Root));
    }

    [Fact]
    public void ASearchThatFindsNothingPutsAnEarlierCheckpointBack()
    {
        Run($"{Design} --resume");
        Dictionary<string, string> before = Files();

        ToolRun run = Run($"{Design} --objective cost --max-fleet 1 --checkpoint-every 0");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains(_folder["checkpoint.json"], before.Keys);
        Assert.Equal(before, Files());
    }

    [Fact]
    public void AConversionThatFailsHalfwayLeavesTheOldFiles()
    {
        Run("convert example:mandl");
        File.Delete(_folder["demand.csv"]);
        Directory.CreateDirectory(_folder["demand.csv"]);
        Dictionary<string, string> before = Files();

        Assert.Equal(2, Run("convert example:mandl --time-factor 2").ExitCode);
        Assert.Equal(before, Files());
    }

    public void Dispose() => _folder.Dispose();

    private ToolRun Run(string command) => Tool.Run([.. command.Split(' '), "--out", _folder.Root]);

    private void Interrupt(string command) => Assert.Equal(ExitCode.Interrupted, CommandRunner.Run(
        [.. command.Split(' '), "--out", _folder.Root], new Terminal(TextWriter.Null, TextWriter.Null, new CancellationToken(true))));

    private Dictionary<string, string> Files() => Directory.GetFiles(_folder.Root).ToDictionary(path => path, File.ReadAllText);

    private JsonNode Result(string inner) => JsonNode.Parse(File.ReadAllText(Path.Combine(_folder[inner], "result.json")));
}

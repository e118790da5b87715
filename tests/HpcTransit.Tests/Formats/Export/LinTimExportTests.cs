using System.Text.Json.Nodes;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Cli;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Export;

public sealed class LinTimExportTests : IDisposable
{
    private const string Concept =
        "# line-id; edge-order; edge-id; frequency\n1; 1; 7; 1\n1; 2; 8; 1\n1; 3; 9; 1\n5; 1; 8; 1\n6; 1; 9; 0\n6; 2; 8; 0\n";
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("mine.lin", "mine.lin")]
    [InlineData("new", "new/Line-Concept.lin")]
    [InlineData("set", "set/line-planning/Line-Concept.lin")]
    public void TheConceptHasTheWholePoolInTheDataSetsOwnIds(string target, string written)
    {
        Plan(SmallLinTim.WriteTo(_folder));

        Assert.Equal(0, Export(target).ExitCode);
        Assert.Equal(Concept, File.ReadAllText(_folder[written]));
        Assert.Contains("names the result itself", Export("result/result.json").Error);
    }

    [Fact]
    public void TheResultIsAllThatIsNeededEvenForParallelEdges()
    {
        string set = SmallLinTim.WriteTo(_folder);
        _folder.Write("set/basis/Edge.giv", "7; 10; 20; 1; 60; 60\n8; 20; 10; 1; 90; 90\n9; 20; 20; 1; 90; 90");
        _folder.Write("set/basis/Pool.giv", "1; 1; 7\n5; 1; 8\n6; 1; 9");
        Plan(set);
        Directory.Delete(set, recursive: true);

        Export("mine.lin");

        Assert.Equal(["1; 1; 7; 1", "5; 1; 8; 2", "6; 1; 9; 1"], File.ReadLines(_folder["mine.lin"]).Skip(1));
    }

    [Fact]
    public void AnyOtherPlanComesWithTheNetworkThatItsNumbersStandFor()
    {
        Tool.Json("evaluate", "example:mandl", "--lines", _folder.Write("plan.txt", EvaluateTests.Mandl1980), "--out", _folder["result"]);

        Export("new");

        _folder.Write("new/OD.giv", "1; 2; 1");
        _folder.Write(
            "new/Pool.giv", string.Join('\n', File.ReadLines(_folder["new/Line-Concept.lin"]).Select(row => row[..row.LastIndexOf(';')])));
        Scenario back = ScenarioReader.Read(_folder["new"]);
        Assert.Equal(
            EvaluateTests.Mandl1980,
            string.Concat(back.Pool.Select(line => string.Join('-', line.Stops.Select(stop => back.Network.Stops[stop].Id)) + "\n")));
        Assert.Equal(
            ScenarioReader.Read("example:mandl")
                .Network.Links.Select(link => link.Minutes), back.Network.Links.Select(link => link.Minutes));
        Assert.Contains("was not made from one", Export("new").Error);
    }

    private JsonNode Plan(string scenario) => Tool.Json("lineplan", scenario, "--objective", "cost", "--out", _folder["result"]);

    private ToolRun Export(string target) => Tool.Run("export", _folder["result"], "--format", "lintim", "--out", _folder[target]);
}

using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class CorridorTests : IDisposable
{
    private readonly TempFolder _folder = new();

    // Three ways from A to D: by B (2 km), by C (3 km, the busiest) and by E (4 km, the quietest).
    public CorridorTests()
    {
        _folder.Write("town/nodes.csv", "id,population\nA,1\nB,20\nC,90\nD,1\nE,10\n");
        _folder.Write(
            "town/links.csv",
            "from,to,travel_time,length_km,car_volume\nA,B,9,1,5\nB,D,9,1,5\nA,C,2,1,40\nC,D,2,2,40\nA,E,1,2,1\nE,D,1,2,1\n");
        _folder.Write("town/demand.csv", "from,to,demand\nA,D,10\n");
        _folder.Write("town/scenario.json", """{ "count": 1, "budget": 1 }""");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void CorridorsComeBestFirstWithTheirFiguresAndTheUsersRouteIsImproved()
    {
        JsonArray plans = Tool.Json(
            "corridor", _folder["town"], "--from", "A", "--to", "D", "--routes",
                _folder.Write("own.txt", "A-E-D\n"))["plans"].AsArray();

        Assert.Equal(["found ACD", "improved ACD", "found ABD", "found AED", "given AED"],
            plans.Select(plan => $"{plan["kind"]} {Course(plan)}"));
        JsonNode metrics = plans[0]["metrics"];
        Assert.Equal((3, 80, 90), ((double)metrics["length_km"], (double)metrics["car_volume"], (double)metrics["population"]));
        Assert.Equal(4, (int)metrics["timesDominant"]);
    }

    [Fact]
    public void ABudgetPutsTheNetworkFirstAndMarksItsCorridors()
    {
        JsonNode result =
            Tool.Json("corridor", _folder["town"], "--from", "A", "--to", "D,B", "--budget", "4", "--out", _folder["out"]);

        Assert.Equal(("optimal", "network"), ((string)result["status"], (string)result["plans"][0]["kind"]));
        Assert.Equal(
            (4, 91), ((double)result["plans"][0]["metrics"]["lengthKm"], (double)result["plans"][0]["metrics"]["population"]));
        Assert.Equal(2, File.ReadLines(_folder["out/corridors.csv"]).Count(row => row.Split(',')[6] == "1"));
    }

    [Fact]
    public void ABudgetBelowEveryCorridorIsInfeasible()
    {
        ToolRun run = Tool.Run("corridor", _folder["town"], "--from", "A", "--to", "D", "--budget", "1.5");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("the shortest is 2 km", run.Error);
    }

    [Fact]
    public void StreetsNeedNoTrips()
    {
        File.Delete(_folder["town/demand.csv"]);

        Assert.Equal("ACD", Course(Tool.Json("corridor", _folder["town"], "--from", "A", "--to", "D")["plans"][0]));
    }

    [Fact]
    public void TheExamplesOfTheHelpRunWithNoWarning()
    {
        foreach (string command in (string[])["corridor", "rank"])
        {
            string[] examples = Tool.Run(command, "--help").Output.Split("\n  hpctransit ", StringSplitOptions.TrimEntries)[1..];
            Assert.NotEmpty(examples);
            Assert.All(examples, example => Assert.Empty(Tool.Json(example.Split(' '))["warnings"].AsArray()));
        }
    }

    [Fact]
    public void BerlinHasTenCorridorsAKilometreApartAndNoneCutsThroughAZone()
    {
        JsonArray plans = Tool.Json(
            "corridor", TestData.Path("tntp/Berlin-Center"), "--from", "3607", "--to", "7271", "--min-length-gap",
                "1")["plans"].AsArray();

        double[] lengths = [.. plans.Select(plan => (double)plan["metrics"]["lengthKm"]).Order()];
        Assert.Equal((10, 13.27), (lengths.Length, lengths[0]));
        Assert.All(lengths.Zip(lengths.Skip(1)), step => Assert.InRange(Math.Round(step.Second - step.First, 3), 1, 1.5));
        Assert.All(plans, plan => Assert.True((bool)plan["feasible"]));
        Assert.DoesNotContain(
            plans.SelectMany(plan => plan["lines"][0]["stops"].AsArray()), id => int.Parse((string)id, null) <= 865);
    }

    [Fact]
    public void ChicagoIsRankedWithTheVolumesOfItsFlowFile()
    {
        Dictionary<(string, string), double> flows =
            File.ReadLines(TestData.Path("tntp/Chicago-Sketch/ChicagoSketch_flow.tntp")).Skip(1)
            .Select(row => row.Split('\t', StringSplitOptions.TrimEntries))
            .ToDictionary(cells => (cells[0], cells[1]), cells => double.Parse(cells[2], null));

        JsonArray plans = Tool.Json(
            "corridor", TestData.Path("tntp/Chicago-Sketch"), "--from", "1", "--to", "100", "--min-length-gap",
                "1")["plans"].AsArray();

        Assert.Equal(10, plans.Count);
        Assert.InRange((int)plans[0]["metrics"]["timesDominant"], 1, 3);
        foreach (JsonNode plan in plans)
        {
            string[] ids = [.. plan["lines"][0]["stops"].AsArray().Select(id => (string)id)];
            Assert.Equal(ids.Zip(ids.Skip(1)).Sum(step => flows[step]), (double)plan["metrics"]["car_volume"], 1e-6);
        }
    }

    [Theory]
    [InlineData("no node 'Z'", "A", "Z")]
    [InlineData("same node", "A", "A")]
    [InlineData("asked for twice", "A", "D,D")]
    [InlineData("--from has 2 ids and --to has 3", "A,B", "C,D,E")]
    [InlineData("--max-overlap must be from 0 to 1", "A", "D", "--max-overlap", "60")]
    [InlineData("no figures for trees", "A", "D", "--criteria", "trees")]
    [InlineData("--budget chooses by benefit", "A", "D", "--criteria", "length_km", "--budget", "9")]
    public void BadInputIsRefusedWithItsCause(string cause, string from, string to, params string[] options) =>
        Assert.Contains(cause, Tool.Refusal(["corridor", _folder["town"], "--from", from, "--to", to, .. options]));

    private static string Course(JsonNode plan) => string.Concat(plan["lines"][0]["stops"].AsArray());
}

using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class EvaluateCostTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ACapacityMakesCostTheObjectiveAndEveryOutputShowsIt()
    {
        JsonNode result = Tool.Json(Evaluate("--transfer-capacity", "400", "--capacity-at", "8=inf", "--out", _folder["out"]));

        JsonNode plan = result["plans"][0];
        Assert.Equal("cost", (string)result["options"]["objective"]);
        Assert.Equal(16_827_460.08, (double)plan["metrics"]["cost"], 2);
        Assert.Equal([61.9, 22.5, 6.6, 4.5], plan["lines"].AsArray().Select(line => (double)line["frequency"]));
        Assert.Equal((400, 3110), ((double)plan["transfers"]["6"], (double)plan["transfers"]["8"]));
        Assert.Null(plan["capacities"]["8"]);
        Assert.Contains("1,6,400,400", File.ReadAllLines(_folder["out/transfers.csv"]));
        Assert.Contains("13-14-10\n61.90\n22.50\n6.60\n4.50\n", File.ReadAllText(_folder["out/lines.txt"]), StringComparison.Ordinal);
        Assert.Equal(1 + (2 * 18), File.ReadAllLines(_folder["out/sections.csv"]).Length);
        Assert.Equal(plan["unservedPairs"].AsArray().Count + 1, File.ReadAllLines(_folder["out/unserved.csv"]).Length);
        Assert.Single(Tool.Json("evaluate", "example:mandl", "--lines", _folder["out/lines.txt"])["plans"].AsArray());
    }

    [Fact]
    public void OtherObjectivesGiveIndicativeBusesAndNoCost()
    {
        JsonNode result = Tool.Json(Evaluate());

        JsonNode plan = result["plans"][0];
        Assert.True((bool)plan["indicative"]);
        Assert.Null(plan["metrics"]["cost"]);
        Assert.Equal(15_570 + 4660 + (2 * 20), plan["lines"].AsArray().Sum(line => (double)line["boardings"]));
        Assert.Equal((int)plan["metrics"]["fleet"], plan["lines"].AsArray().Sum(line => (int)line["buses"]));
        Assert.Empty(result["warnings"].AsArray());
    }

    [Theory]
    [InlineData("--demand-scale", "--demand-scale", "10")]
    [InlineData("that limit binds", "--objective", "cost", "--max-unserved", "0.13")]
    [InlineData("Only --objective cost heeds --max-fleet", "--max-fleet", "9")]
    public void WarningsNameTheOption(string expected, params string[] options) =>
        Assert.Contains(expected, (string)Assert.Single(Tool.Json(Evaluate(options))["warnings"].AsArray()), StringComparison.Ordinal);

    [Fact]
    public void ThePapersCostsOnAUsersCityAreNamed()
    {
        _folder.Write("city/nodes.csv", "id,transfer_capacity\nA,\nB,30\nC,\n");
        _folder.Write("city/links.csv", "from,to,travel_time\nA,B,5\nB,C,5\n");
        _folder.Write("city/demand.csv", "from,to,demand\nA,C,100\n");

        JsonNode result = Tool.Json("evaluate", _folder["city"], "--lines", _folder.Write("two.txt", "A-B\nB-C\n"), "--riding-cost", "9");

        Assert.Equal(70, (double)result["plans"][0]["metrics"]["unserved"]);
        Assert.Contains(result["warnings"].AsArray(), warning => ((string)warning).Contains(
            ": --waiting-cost, --operating-cost", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--transfer-capacity", "-1", "0 or more")]
    [InlineData("--transfer-capacity", "many", "or inf")]
    [InlineData("--capacity-at", "99=5", "stop '99'")]
    [InlineData("--capacity-at", "8=-5", "0 or more")]
    [InlineData("--capacity-at", "8", "ID=N")]
    [InlineData("--capacity-at", "8=1,8=2", "twice")]
    [InlineData("--riding-cost", "-1", "--riding-cost")]
    [InlineData("--max-unserved", "101", "--max-unserved")]
    [InlineData("--max-frequency", "1", "--min-frequency")]
    [InlineData("--seats", "0", "--seats")]
    [InlineData("--objective", "cots", "cost")]
    public void BadValuesAreRefused(string option, string value, string expected) =>
        Assert.Contains(expected, Tool.Refusal(Evaluate(option, value)), StringComparison.Ordinal);

    private string[] Evaluate(params string[] options) =>
        ["evaluate", "example:mandl", "--lines", _folder.Write("plan.txt", EvaluateTests.Mandl1980), .. options];
}

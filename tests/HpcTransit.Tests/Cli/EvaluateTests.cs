using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class EvaluateTests : IDisposable
{
    internal const string Mandl1980 = "1-2-3-6-8-10-11-13\n5-4-6-8-15-7\n12-4-6-15-9\n13-14-10\n";
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void MandlsOwnPlanHasItsKnownScores()
    {
        JsonNode plan = Tool.Json("evaluate", "example:mandl", "--lines", _folder.Write("plan.txt", Mandl1980))["plans"][0];

        JsonNode metrics = plan["metrics"];
        Assert.True((bool)plan["feasible"]);
        Assert.Equal(12.9017, (double)metrics["averageTripTime"], 4);
        Assert.Equal(82, (double)metrics["routeTime"]);
        Assert.Equal(69.9422, (double)metrics["d0"], 4);
        Assert.Equal(29.9294, (double)metrics["d1"], 4);
        Assert.Equal(0.1285, (double)metrics["d2"], 4);
        Assert.Equal(0, (double)metrics["dUn"]);
        Assert.Equal(10.0058, (double)metrics["lowerBound"], 4);
    }

    [Fact]
    public void BrokenRulesAreListedAndTheExitCodeIsZero()
    {
        JsonNode result = Tool.Json(
            "evaluate", "example:mandl", "--lines", _folder.Write("plan.txt", Mandl1980), "--count", "5", "--max-stops", "7");

        Assert.Equal("infeasible", (string)result["status"]);
        Assert.Equal(
            ["The plan has 4 lines, not 5.", "Line 1 has 8 stops, more than 7."],
            result["plans"][0]["violations"].AsArray().Select(violation => (string)violation));
    }
}

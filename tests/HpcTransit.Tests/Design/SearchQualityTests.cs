using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Design;

/// <summary>Guards the records of docs/performance.md, which also says how the limits were chosen.</summary>
public class SearchQualityTests
{
    [Theory]
    [InlineData("mumford1", "15", "10", "30", 21.33)]
    [InlineData("mumford3", "60", "12", "25", 26.82)]
    public void AShortSearchStaysUnderATripTime(string city, string lines, string minStops, string maxStops, double mostMinutes)
    {
        JsonNode plan = Tool.Json(
            "design", TestData.Path($"benchmarks/{city}"), "--count", lines, "--min-stops", minStops, "--max-stops", maxStops,
            "--evaluations", "500000", "--seed", "1")["plans"][0];

        Assert.True((bool)plan["feasible"]);
        Assert.InRange((double)plan["metrics"]["averageTripTime"], (double)plan["metrics"]["lowerBound"], mostMinutes);
    }

    [Theory]
    [InlineData("inf", "120000", 7.7e9)]
    [InlineData("1000", "100000", 10.5e9)]
    public void AShortSearchStaysUnderACost(string capacity, string moves, double mostCost)
    {
        JsonNode plan = Tool.Json(
            "design", TestData.Path("tntp/Chicago-Sketch"), "--transfer-capacity", capacity, "--evaluations", moves, "--chains", "2",
            "--objective", "cost", "--seed", "1")["plans"][0];

        Assert.True((bool)plan["feasible"]);
        Assert.InRange((double)plan["metrics"]["cost"], 0, mostCost);
    }
}

using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class GeneticOptionTests
{
    private static readonly string[] Short = ["design", "example:mandl", "--search", "ga", "--generations", "30"];

    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    [InlineData(81)]
    public void ARunScoresItsPopulationInEveryGeneration(int population)
    {
        JsonNode result = Tool.Json([.. Short, "--population", $"{population}"]);

        Assert.Equal(30 * population, (int)result["evaluations"]);
        Assert.Equal((population, 0.01), ((int)result["options"]["population"], (double)result["options"]["mutation-rate"]));
    }

    [Theory]
    [InlineData("--crossover-rate", "0.5")]
    [InlineData("--mutation-rate", "0.01")]
    public void ARateChangesThePlanUnlessItIsTheDefault(string flag, string usual)
    {
        string Lines(params string[] options) => Tool.Json([.. Short, .. options])["plans"][0]["lines"].ToJsonString();

        Assert.Equal(Lines(), Lines(flag, usual));
        Assert.NotEqual(Lines(), Lines(flag, "0.9"));
    }

    [Theory]
    [InlineData("design")]
    [InlineData("sweep", "--vary", "count=4,5")]
    public void AnotherSearchWarnsOfThemAndDoesNotRecordThem(string command, params string[] options)
    {
        JsonNode result = Tool.Json([command, "example:mandl", "--evaluations", "200", "--population", "20", .. options]);

        Assert.Contains("Only --search ga heeds --population.", result["warnings"].AsArray().Select(warning => (string)warning));
        Assert.Null(result["options"]["population"]);
        Assert.Null(result["options"]["generations"]);
    }

    [Fact]
    public void PointsOfACalibrationKeepTheirOwnPlans()
    {
        JsonArray plans = Tool.Json("sweep", "example:mandl", "--search", "ga", "--vary", "generations=1,40")["plans"].AsArray();

        Assert.Equal([80, 3200], plans.Select(plan => (int)plan["runs"][0]["evaluations"]));
        Assert.True((double)plans[0]["metrics"]["averageTripTime"] > (double)plans[1]["metrics"]["averageTripTime"]);
    }

    [Theory]
    [InlineData("--population", "3")]
    [InlineData("--generations", "0")]
    [InlineData("--crossover-rate", "1.5")]
    [InlineData("--mutation-rate", "2")]
    public void AValueOutOfRangeIsRefused(string flag, string value) =>
        Assert.Contains($"{flag} must be", Tool.Refusal("design", "example:mandl", "--search", "ga", flag, value));
}

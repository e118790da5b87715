using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

/// <summary>Slower buses make no line longer. Mandl's links have no lengths; 1-2-3 takes 10 minutes, or 10/3 km at 20 km/h.</summary>
public sealed class TimeFactorTests : IDisposable
{
    private static readonly string[] Slower = ["--time-factor", "1.5", "--dwell", "0.5"];

    private readonly TempFolder _folder = new();

    private string Line => _folder.Write("line.txt", "1-2-3");

    [Fact]
    public void SelectedLinesAndCorridorsKeepTheirLength()
    {
        JsonNode selected = Tool.Json(["select", "example:mandl", "--pool", Line, "--budget", "4", "--method", "greedy", .. Slower]);
        JsonNode corridor = Tool.Json(["corridor", "example:mandl", "--from", "1", "--to", "3", "--count", "1", .. Slower]);

        Assert.Equal(10.0 / 3, Metric(selected, "lengthKm"), 1e-9);
        Assert.Equal(10.0 / 3, Metric(corridor, "lengthKm"), 1e-3);
    }

    [Fact]
    public void BusesRunTheSameKilometresAlsoOnceConverted()
    {
        string[] priced = ["--lines", Line, "--objective", "cost"];
        Tool.Json(["convert", "example:mandl", "--out", _folder["slow"], .. Slower]);

        double usual = Metric(Tool.Json(["evaluate", "example:mandl", .. priced]), "distanceCost");
        double slower = Metric(Tool.Json(["evaluate", "example:mandl", .. priced, .. Slower]), "distanceCost");

        Assert.Equal(1, slower / usual, 1e-3);
        Assert.Equal(slower, Metric(Tool.Json(["evaluate", _folder["slow"], .. priced]), "distanceCost"));
    }

    [Fact]
    public void TheCostSearchPricesAsTheCheckerDoes()
    {
        JsonNode design = Tool.Json(["design", "example:mandl", "--objective", "cost", "--evaluations", "300", "--chains", "1", .. Slower]);

        Assert.Equal(1, (double)design["convergence"].AsArray()[^1]["best"] / Metric(design, "cost"), 1e-6);
    }

    public void Dispose() => _folder.Dispose();

    private static double Metric(JsonNode result, string name) => (double)result["plans"][0]["metrics"][name];
}

using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.SmallCities;

namespace HpcTransit.Tests.Formats.Roads;

public sealed class RoadUnitsTests
{
    [Theory]
    [InlineData("0.01h", "mi", null, 3.6, 4.828032)]
    [InlineData("Seconds", "100 m", null, 0.1, 0.3)]
    [InlineData(null, "km", 20.0, 9, 3)]
    public void OptionsSetTheUnits(string? time, string? length, double? speed, double minutes, double km)
    {
        Link link = Read(new Reading(new ReadOptions { TimeUnit = time, LengthUnit = length, Speed = speed }), TntpNet);
        Assert.Equal(minutes, link.Minutes, 1e-9);
        Assert.Equal(km, link.LengthKm.Value, 1e-9);
    }

    [Theory]
    [InlineData("weeks", null, null, "--time-unit is")]
    [InlineData(null, "0m", null, "--length-unit is")]
    [InlineData(null, null, 0.0, "--speed must be above 0")]
    [InlineData("s", null, 20.0, "give one of the two")]
    public void BadOptionsAreNamed(string? time, string? length, double? speed, string message) => Assert.Contains(
        message, Reading.Refusal(
            () => Read(new Reading(new ReadOptions { TimeUnit = time, LengthUnit = length, Speed = speed }), TntpNet)));

    [Fact]
    public void TheHeaderStatesUnits()
    {
        Link link =
            Read(new Reading(), "<ORIGINAL HEADER>~ Tail Head Capacity (veh/h) Length (miles) Free Flow Time (sec)\n" + TntpNet);
        Assert.Equal(0.1, link.Minutes, 1e-9);
        Assert.Equal(4.828032, link.LengthKm.Value, 1e-9);
    }

    [Theory]
    [InlineData(2, null, 120, "taken as min")]
    [InlineData(0.02, null, 72, "taken as h")]
    [InlineData(90, null, 180, "from the lengths instead")]
    [InlineData(90, "min", 5400, "absurd speed of 0.67 km/h")]
    public void TimesWithNoUnitMustGiveALikelySpeed(double time, string? unit, double minutes, string said)
    {
        int[] street = [1, .. Enumerable.Range(3, 59), 2];
        string net = "<NUMBER OF ZONES> 2\n" + string.Concat(
            street.Zip(street[1..], (from, to) => $"{from} {to} 1 1 {time}\n{to} {from} 1 1 {time}\n"));
        var reading = new Reading(new ReadOptions { TimeUnit = unit });

        Assert.Equal(minutes, Read(reading, net).Minutes, 1e-9);
        Assert.Contains(said, string.Join('\n', reading.Warnings));
    }

    [Theory]
    [InlineData("--dwell", "0.3")]
    [InlineData("--time-factor", "1.4")]
    [InlineData("--speed", "20")]
    public void BusTimesNeedNoWarningOfCars(string? option, string value)
    {
        using var folder = new TempFolder();
        folder.Write("a_net.tntp", TntpNet);
        folder.Write("a_trips.tntp", TntpTrips);
        string[] evaluate = ["evaluate", folder.Root, "--lines", folder.Write("plan", "3-5")];

        Assert.Contains("cars", Tool.Json(evaluate)["warnings"].ToString());
        Assert.DoesNotContain("cars", Tool.Json([.. evaluate, option, value])["warnings"].ToString());
    }

    [Theory]
    [InlineData("travel_time,length\n1,2,90,500", "s", "m", 1.5, 0.5)]
    [InlineData("length\n1,2,500", null, "m", 1, 0.5)]
    [InlineData("length_km\n1,2,2", null, null, 4, 2)]
    public void PlainLinksTakeTheOptionsToo(string links, string? time, string? length, double minutes, double km)
    {
        Link link = new Reading(new ReadOptions { TimeUnit = time, LengthUnit = length, Speed = 30 })
            .Scenario(("nodes.csv", "id\n1\n2"), ("links.csv", "from,to," + links), ("demand.csv", "from,to,demand\n1,2,1"))
                .Network.Links[0];
        Assert.Equal((minutes, km), (link.Minutes, link.LengthKm));
    }

    private static Link Read(Reading reading, string net) =>
        reading.Scenario(("a_net.tntp", net), ("a_trips.tntp", TntpTrips)).Network.Links[0];
}

using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Sweeps;

public class DoorToDoorSweepTests
{
    [Theory]
    [InlineData("date cannot be varied", "date=2030-01-07,2030-01-08")]
    [InlineData("period cannot be varied", "period=07:00-09:00,12:00-14:00")]
    [InlineData("outside cannot be varied", "outside=keep,cut")]
    [InlineData("feed cannot be varied", "feed=a.zip,b.zip")]
    [InlineData("cannot hold door-to-door", "objective=passenger,door-to-door")]
    public void WhatAllPointsShareCannotBeVaried(string message, string axis)
    {
        using var folder = new TempFolder();
        SmallFeed.Hourly().Save(folder, "feed.zip");
        folder.Write("census.csv", SmallFeed.Zones);

        Assert.Contains(message, Tool.Refusal("sweep", folder.Root, "--vary", axis));
    }
}

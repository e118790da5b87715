using System.Text.Json.Nodes;

namespace HpcTransit.Tests.Support;

/// <summary>
/// A city of one street, saved in a folder. Stops A to D face east, and a to d lie 22 m across from them. In 07:00-09:00, line 1 runs
/// the whole street 7 times each way, the slower line 007 runs A-B twice and b-a once, and the metro M runs X-Y-Z 4 times each way.
/// </summary>
internal sealed class HighStreet : IDisposable
{
    public const string Header = "line,headway,stops_out,stops_back\n";
    public const string Line1 = "1,17.14,A-B-C-D,d-c-b-a\n", Line7 = "007,60,A-B,\n007,120,b-a,\n", Metro = "M,30,X-Y-Z,Z-Y-X\n";

    public HighStreet(SmallFeed feed = null)
    {
        (feed ?? Feed()).Save(Folder, "city/bus.zip");
        Folder.Write("city/zones.geojson", SmallFeed.Squares());
    }

    public TempFolder Folder { get; } = new();

    public string[] Study => [Folder["city"], "--date", "2030-01-07", "--period", "07:00-09:00"];

    /// <summary>Its trips t1 to t14 are line 1's in the period. That line also runs at noon, and on Saturdays.</summary>
    public static SmallFeed Feed()
    {
        SmallFeed feed = new SmallFeed()
            .With("agency", "agency_id,agency_name,agency_url,agency_timezone,agency_phone\n"
                + "hs,High Street,https://hs.example,Europe/Oslo,+47 1\n")
            .Add("stops", "a,Abbey,0.0002,10\nb,Bridge,0.0002,10.01\nc,Castle,0.0002,10.03\nd,Dock,0.0002,10.04\n")
            .Add("stops", "X,West,0.005,10\nY,Middle,0.005,10.02\nZ,East,0.005,10.04\n")
            .With("routes", "route_id,route_short_name,route_long_name,route_type,route_color\n"
                + "r,1,High Street,3,00AA00\ns,007,,3,red\nm,M,,1,0\n")
            .Add("calendar", "saturday,0,0,0,0,0,1,0,20300101,20300131\n");
        for (int minute = 0; minute < 35; minute += 5)
        {
            feed.Trip($"A 7:{minute:00} B 7:{minute + 4:00} C 7:{minute + 10} D 7:{minute + 15}");
            feed.Trip($"d 7:{minute:00} c 7:{minute + 5:00} b 7:{minute + 11} a 7:{minute + 15}");
        }

        feed.Trip("A 7:10 B 7:23", route: "s").Trip("A 8:10 B 8:23", route: "s").Trip("b 7:40 a 7:44", route: "s");
        for (int minute = 10; minute < 50; minute += 10)
        {
            feed.Trip($"X 7:{minute} Y 7:{minute + 2} Z 7:{minute + 5}", route: "m");
            feed.Trip($"Z 7:{minute} Y 7:{minute + 3} X 7:{minute + 5}", route: "m");
        }

        return feed.Trip("A 12:00 B 12:04 C 12:10 D 12:15").Trip("A 7:00 B 7:04 C 7:10 D 7:15", "saturday");
    }

    /// <summary>Each of a result's patterns as its line, status, frequency, and stops with their minutes.</summary>
    public static string[] Patterns(JsonNode result, string name) => [.. result["plans"][0]["lines"].AsArray()
        .Where(line => (string)line["name"] == name).SelectMany(line => line["patterns"].AsArray().Select(pattern =>
            $"{line["status"]} {(double)pattern["frequency"]:0.###}: ".TrimStart()
            + string.Join(' ', pattern["stops"].AsArray().Zip(pattern["minutes"].AsArray(), (stop, at) => $"{stop} {(double)at:0.#}"))))];

    /// <summary>Scores a sheet, and saves the result in the folder "out".</summary>
    public JsonNode Evaluate(string sheet, params string[] options)
    {
        ToolRun run = Tool.Run(
            ["evaluate", .. Study, "--lines", Folder.Write("edited.csv", sheet), "--out", Folder["out"], "--json", .. options]);
        Assert.True(run.Output.StartsWith('{'), run.Error);
        return run.Json;
    }

    public void Dispose() => Folder.Dispose();
}

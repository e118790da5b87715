using System.Xml.Linq;
using HpcTransit.Tests.Cli;
using HpcTransit.Tests.Support;
using PuppeteerSharp;

namespace HpcTransit.Tests.Reports;

[Collection(nameof(Chromium))]
public sealed class MapTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task ALineIsChosenInTheMapOrByKeyboardAndShowsItsLoads()
    {
        await using ReportPage report = await Town();
        double[] straight = (await report.Boxes(".map .line"))[2];

        await report.Page.Mouse.ClickAsync((decimal)(straight[0] + (straight[2] / 2)), (decimal)(straight[1] + (straight[3] / 2)));
        Assert.Equal("3", await report.Text("tr.chosen button"));
        await report.Page.FocusAsync(".line-list button");
        await report.Page.Keyboard.PressAsync("Enter");
        Assert.Equal(1, await report.Count(".chosen-line"));
        Assert.Equal(["650", "100", "657", "100"], (await report.Texts(".line-detail .value"))[..4]);
        await report.Page.Keyboard.PressAsync("ArrowDown");
        await report.Page.Keyboard.PressAsync("Space");
        Assert.Equal("2", await report.Text("tr.chosen button"));
        await report.Page.Keyboard.PressAsync("Escape");
        Assert.Equal(0, await report.Count(".chosen-line, tr.chosen"));
    }

    [Fact]
    public async Task TheMapZoomsAndPans()
    {
        await using ReportPage report = await Mandl("example:mandl");
        double[] whole = await Extent();

        await report.Page.FocusAsync(".map");
        await report.Page.Keyboard.PressAsync("-");
        Assert.Equal(whole[2] / 1.6, (await Extent())[2], 3.0);
        await report.Page.ClickAsync("[title^=Fit]");
        whole = await Extent();
        await report.Page.Mouse.MoveAsync(400, 600);
        await report.Page.Mouse.DownAsync();
        await report.Page.Mouse.MoveAsync(450, 600);
        await report.Page.Mouse.UpAsync();
        Assert.Equal(whole[0] + 50, (await Extent())[0], 1.0);
        await report.Page.Mouse.WheelAsync(0, -150);
        await report.Page.WaitForFunctionAsync("w => document.querySelector('.map .line').getBoundingClientRect().width > w",
            whole[2] * 1.5);

        async Task<double[]> Extent() => (await report.Boxes(".map .line"))[0];
    }

    [Fact]
    public async Task LinesFollowTheStreetAndLieSideBySide()
    {
        await using ReportPage report = await Town("a-b\nb-a\n");

        // The street runs east and then south, so it is longer than the straight way by two fifths.
        double[][] lines = await report.Boxes(".map .line");
        double length = await report.Page.EvaluateExpressionAsync<double>("document.querySelector('.map .line').getTotalLength()");
        Assert.Equal(1.4, length / double.Hypot(lines[0][2], lines[0][3]), 0.05);
        Assert.InRange(Math.Abs(lines[0][1] - lines[1][1]), 4, 7);
        Assert.InRange(Math.Abs(lines[0][2] - lines[1][2]), 4, 7);
    }

    [Fact]
    public async Task HostileNamesStayTextOnThePageAndInTheSavedMap()
    {
        string plan = new System.Text.Json.Nodes.JsonArray(SmallTown.Markup + "\u0001").ToJsonString()[1..^1];
        await using ReportPage report = await Town(
            $$"""{"plans":[{"title":{{plan}},"lines":[{"name":{{plan}},"stops":["a","b","twin"]}]},{"lines":[]}]}""");
        await report.Page.ClickAsync(".line-list button");

        Assert.Equal([SmallTown.Markup, SmallTown.Persian, SmallTown.Formula], await report.Texts(".line-detail td.text"));
        Assert.Equal(SmallTown.Persian, await report.Text(".line-detail td :dir(rtl)"));
        Assert.Equal(0, await report.Count("img"));
        Assert.Equal("Bus network evaluation: town", await report.Page.GetTitleAsync());
        XElement[] saved = [.. (await SavedMap(report)).Descendants()];
        Assert.Contains(saved, element => element.Name.LocalName == "title" && element.Value.Contains(SmallTown.Markup));
        Assert.Subset(
            new HashSet<string> { "svg", "g", "rect", "path", "circle", "text", "title" },
                saved.Select(element => element.Name.LocalName).ToHashSet());
        await report.Page.ClickAsync("#choosers tr.choice:nth-child(2) button");
        Assert.Contains("No trip has a path", await report.Text(".lead"));
    }

    [Fact]
    public async Task ThePolicyLetsNoOtherScriptRun()
    {
        await using ReportPage report = await Town();

        await report.Page.EvaluateExpressionAsync("""
            new Promise(blocked => {
              document.addEventListener('securitypolicyviolation', () => blocked(1));
              window.ran = () => blocked(document.title = 'run');
              document.body.append(Object.assign(document.createElement('script'), { textContent: 'ran()' }));
            })
            """);

        Assert.NotEqual("run", await report.Page.GetTitleAsync());
        Assert.Contains("Content Security Policy", Assert.Single(report.Faults));
        report.Faults.Clear();
    }

    [Fact]
    public async Task StopsWithNoCoordinatesAreSpreadOutOnANarrowScreenAndInPrint()
    {
        Tool.Json("example", "mandl", "--out", _folder["bare"]);
        _folder.Write("bare/nodes.csv", "id\n" + string.Join('\n', Enumerable.Range(1, 15)));
        await using ReportPage report = await Mandl(_folder["bare"]);

        double[][] stops = await report.Boxes(".stop");
        Assert.Equal(15, stops.Length);
        Assert.All(stops, stop => Assert.Single(stops, other => double.Hypot(other[0] - stop[0], other[1] - stop[1]) < 40));
        Assert.Contains("no coordinates", await report.Text(".legend"));
        await report.Page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 700 });
        await report.Page.WaitForExpressionAsync("document.querySelector('.map').viewBox.baseVal.width < 360");
        Assert.InRange(await report.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, 360);
        await report.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        Assert.Equal(0, (await report.Boxes(".map-buttons"))[0][2]);
        Assert.InRange((await report.Boxes(".map"))[0][3], 200, 700);
    }

    private Task<ReportPage> Town(string lines = SmallTown.Lines) =>
        chromium.Report(_folder, "evaluate", SmallTown.WriteTo(_folder), "--lines", _folder.Write("plan.txt", lines));

    private Task<ReportPage> Mandl(string scenario) =>
        chromium.Report(_folder, "evaluate", scenario, "--lines", _folder.Write("plan.txt", EvaluateTests.Mandl1980));

    private async Task<XDocument> SavedMap(ReportPage report)
    {
        await report.Page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = _folder.Root });
        await report.Page.ClickAsync("[title^=Save]");
        Assert.True(SpinWait.SpinUntil(() => new FileInfo(_folder["map.svg"]) is { Exists: true, Length: > 0 },
            ReportPage.PatienceMilliseconds));
        return XDocument.Load(_folder["map.svg"]);
    }
}

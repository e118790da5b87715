using System.IO.Compression;
using HpcTransit.Formats.Export;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>Writes a plan as a GTFS feed: a zip, or its files in a folder.</summary>
internal sealed class GtfsExport : IExportFormat
{
    // One export has these and the next may not. Left in its folder, they would name trips and services that are gone.
    private static readonly string[] OptionalFiles = ["calendar.txt", "calendar_dates.txt", "frequencies.txt", "shapes.txt"];

    public string Name => "gtfs";

    public GtfsOptions Options { get; init; } = new();

    public IReadOnlyList<string> Write(StoredResult result, string path, Action<string> warn)
    {
        result.RequireGeographic("GTFS");
        result = WithTimes(result, warn);
        bool isBesideFeed = result.Json["study"] is not null;
        Require.That(isBesideFeed || Options.Feeds.Count == 0, "--feed is for a plan that was scored beside a feed, and this was not.");
        FeedTable[] tables = isBesideFeed || result.Lines.Any(line => line.Patterns.Count > 0)
            ? ProposalFeed.Tables(result, Options, path, warn)
            : TwoWayTables(result, warn);
        if (result.Plan["violations"] is System.Text.Json.Nodes.JsonArray { Count: > 0 } violations)
            warn($"The plan breaks rules. The first: {violations[0]}");
        return ExportFormats.NamesFile(path) ? WriteZip(path, tables) : WriteFolder(path, tables);
    }

    private FeedTable[] TwoWayTables(StoredResult result, Action<string> warn)
    {
        var feed = new FeedTables(result.Network, FeedRoutes.Of(result, Options.HeadwayMinutes, warn), Options);
        FeedTable[] tables = feed.All(Options.RouteTypeOf(result.Command));
        Options.WarnIfGuessed(feed.TimeZone, warn);
        return tables;
    }

    private StoredResult WithTimes(StoredResult result, Action<string> warn)
    {
        if (result.Command == "corridor")
            warn("A corridor has no stations yet, so the feed calls at every street node, at the streets' running times.");
        if (result.Plan["stations"] is null)
            return Options.SpeedKmh is null
                ? result
                : throw new InputException("--speed is for alignments; this plan has its own running times.");
        Require.Between(Options.SpeedKmh, 1, 1000, "--speed");
        return result with { Network = StationLine.NetworkOf(result.Plan, Options.SpeedKmh ?? StationLine.UsualSpeedKmh) };
    }

    private static string[] WriteZip(string path, FeedTable[] tables)
    {
        OutputFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (FeedTable table in tables)
            {
                using var output = new StreamWriter(zip.CreateEntry(table.Name).Open());
                table.Write(output);
            }
        });
        return [path];
    }

    private static string[] WriteFolder(string folder, FeedTable[] tables)
    {
        // Writing over an agency's own feed would lose it, and leave its other files pointing at nothing.
        string info = Path.Combine(folder, FeedTables.InfoFile);
        string[] paths = [.. tables.Select(table => Path.Combine(folder, table.Name))];
        string[] stale = [.. OptionalFiles.Select(name => Path.Combine(folder, name)).Except(paths).Where(File.Exists)];
        if (paths.Concat(stale).Any(File.Exists) && !FeedSource.IsExported(ScenarioFolder.At(folder)))
            throw new InputException(folder, null, "it holds files of another feed. Name another folder, or a zip.");
        OutputFile.WriteTexts(paths.Zip(tables.Select(Action<TextWriter> (table) => table.Write)).OrderBy(file => file.First != info));
        Array.ForEach(stale, File.Delete);
        return paths;
    }
}

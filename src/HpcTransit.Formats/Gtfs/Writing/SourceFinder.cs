using System.Text.Json.Nodes;
using HpcTransit.Formats.Examples;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Formats.Results;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>Finds the feeds that a result was made from: where it says that they lay, or where the user says that they lie now.</summary>
internal static class SourceFinder
{
    private const string Fallback = "So every line is written from its patterns, at its headway, and no other trip of the agency's is.";

    /// <summary>All of them in the result's order, or else none and a warning.</summary>
    /// <exception cref="InputException">A feed that the user named is not one of them.</exception>
    public static SourceFeed[] Find(JsonNode result, DateOnly date, ServiceSpan period, IReadOnlyList<string> named, Action<string> warn)
    {
        FeedOrigin[] origins = result.Member("study")["feeds"] is null
            ? []
            : [.. result.Member("study").Items("feeds").Select(feed => new FeedOrigin(feed.Text("path"), feed.Text("digest")))];
        if (origins.Length == 0)
        {
            const string Cause = "The result names no feed, as that of a converted city does not.";
            const string Cure = "To keep the agency's trips, score the plan beside its feeds with evaluate --lines, and export that.";
            Require.That(named.Count == 0, $"{Cause} So --feed cannot be checked against it. {Cure}");
            warn($"{Cause} {Fallback} {Cure}");
            return [];
        }

        // What the feeds' rows gave to warn of was said when they were scored.
        var context = new ReadContext(new ReadOptions { Feeds = named, Encoding = (string?)result["options"]?["encoding"] });
        List<OpenedFeed> given = named.Count == 0 ? [] : FeedFinder.Choose(ScenarioFolder.Of("", []), context).ConvertAll(Read);
        if (given.Find(feed => origins.All(origin => origin.Digest != feed.Digest)) is { } stray)
        {
            throw new InputException(stray.Schedule.Source.Path, null, $"this is not a feed that the result was made from: its ids, or its "
                + $"trips in {period} on {date:O}, differ. Name the one that was {string.Join(" or ", origins.Select(feed => feed.Path))}, "
                + "or score the plan beside this one with evaluate --lines, and export that.");
        }

        var feeds = new List<OpenedFeed>();
        foreach (FeedOrigin origin in origins)
        {
            OpenedFeed? found = given.Find(feed => feed.Digest == origin.Digest && !feeds.Contains(feed)) ?? Reopened(origin.Path);
            if (found?.Digest != origin.Digest)
            {
                warn($"The feed {origin.Path} {(found is null ? "cannot be read there any more" : "has changed since it was scored")}. "
                    + $"{Fallback} To keep those, name the feed that was scored with --feed.");
                return [];
            }

            feeds.Add(found);
        }

        return SourceFeed.AllOf(feeds, [.. origins.Select(origin => origin.Path)]);

        OpenedFeed Read(ScenarioFolder folder)
        {
            var feed = new FeedSchedule(new FeedSource(folder, context));
            PeriodTrip[] trips = [.. new FeedDay(feed, date, needsNextDay: true).TripsIn(period, feedIndex: 0)];
            return new OpenedFeed(feed, trips, FeedDigest.Of(feed, trips));
        }

        OpenedFeed? Reopened(string path)
        {
            try
            {
                return FolderAt(path) is { } folder && FeedSource.IsIn(folder) ? Read(folder) : null;
            }
            catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
            {
                return null;
            }
        }
    }

    // The path may go on inside a zip or an example.
    private static ScenarioFolder? FolderAt(string path)
    {
        if (Path.Exists(path))
            return ScenarioFolder.At(path);
        int cut = path.AsSpan().LastIndexOfAny('/', '\\');
        if (cut <= 0)
            return BuiltInExamples.IsIn(path) ? BuiltInExamples.Open(path[BuiltInExamples.Prefix.Length..]) : null;
        string name = path[(cut + 1)..];
        ScenarioFolder? outer = FolderAt(path[..cut]);
        return outer?.Named(name) is { } zip ? ZipFolder.Open(zip) : outer?.Subfolder(name);
    }
}

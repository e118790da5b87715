using System.IO.Hashing;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;

namespace HpcTransit.Formats.Gtfs;

/// <summary>Finds GTFS feeds by what they hold: loose in a folder, or in the folders and zips inside it.</summary>
internal static class FeedFinder
{
    // As in city.zip/gtfs/bus.zip/feed/stops.txt.
    private const int Deepest = 3;

    /// <summary>The feeds that are named, else those of the folder; each once, though it lie there both zipped and unzipped.</summary>
    public static List<ScenarioFolder> Choose(ScenarioFolder folder, ReadContext context) => context.Options.Feeds.Count > 0
        ? Distinct(context.Options.Feeds.SelectMany(path => Named(Open(path), context)), context)
        : Distinct(Todays(folder, context), context);

    /// <summary>The feed that a user has named, however it is wrapped, or else the feeds inside what was named.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static List<ScenarioFolder> Named(ScenarioFolder folder, ReadContext context)
    {
        List<ScenarioFolder> feeds = FeedSource.IsIn(folder) ? [folder] : Distinct(Todays(folder, context), context);
        return feeds.Count > 0 ? feeds : [folder.Unwrap(FeedSource.IsIn)
            ?? throw new InputException(folder.Path, null, "this is no GTFS feed: it has no stop_times.txt.")];
    }

    /// <summary>The paths of a folder's feeds, and of what cannot be opened and so may be one.</summary>
    public static (List<string> Feeds, List<string> Damaged) Survey(ScenarioFolder folder)
    {
        var damaged = new List<string>();
        return ([.. In(folder, Deepest, damaged).Select(feed => feed.Path)], damaged);
    }

    /// <summary>The folders inside one, but for saved results: a feed that was exported there is a proposal, not today's.</summary>
    public static IEnumerable<ScenarioFolder> InputFolders(ScenarioFolder folder) => folder.SubfolderNames.Order(StringComparer.Ordinal)
        .Select(name => Readable(folder, name)).OfType<ScenarioFolder>()
        .Where(inner => inner.Named(ResultDocument.FileName) is null);

    // A plan that was exported beside the agency's feed would else run on top of it.
    private static List<ScenarioFolder> Todays(ScenarioFolder folder, ReadContext context)
    {
        List<ScenarioFolder> feeds = In(folder, Deepest, null), exported = feeds.FindAll(FeedSource.IsExported);
        if (exported.Count == feeds.Count)
            return feeds;
        foreach (ScenarioFolder feed in exported)
            context.Warn($"{feed.Path} is a plan that was exported, and is passed over. To count it, name every feed with --feed.");
        return feeds.FindAll(feed => !exported.Contains(feed));
    }

    private static List<ScenarioFolder> Distinct(IEnumerable<ScenarioFolder> found, ReadContext context)
    {
        var feeds = new List<ScenarioFolder>();
        foreach (ScenarioFolder feed in found)
        {
            if (feeds.Find(other => AreSame(feed, other)) is { } twin)
                context.Warn($"{feed.Path} is the same feed as {twin.Path}, and is passed over.");
            else
                feeds.Add(feed);
        }

        return feeds;
    }

    private static ScenarioFolder Open(string path) => Directory.Exists(path) ? ScenarioFolder.At(path)
        : InputFile.At(path) is var file && ZipFolder.IsZip(file) ? ZipFolder.Open(file)
        : throw file.Error(null, "a GTFS feed is a zip or a folder, and this is neither.");

    private static List<ScenarioFolder> In(ScenarioFolder folder, int depth, List<string>? damaged)
    {
        List<ScenarioFolder> feeds = FeedSource.IsIn(folder) ? [folder] : [];
        if (depth == 0)
            return feeds;
        foreach (InputFile zip in folder.Files.Where(file => file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)))
        {
            try
            {
                feeds.AddRange(In(ZipFolder.Open(zip), depth - 1, damaged));
            }
            catch (Exception error) when (damaged is not null && error is InputException or UnauthorizedAccessException)
            {
                damaged.Add(zip.Path);
            }
        }

        feeds.AddRange(InputFolders(folder).SelectMany(inner => In(inner, depth - 1, damaged)));
        return feeds;
    }

    private static ScenarioFolder? Readable(ScenarioFolder folder, string name)
    {
        try
        {
            return folder.Subfolder(name);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static bool AreSame(ScenarioFolder one, ScenarioFolder other)
    {
        (InputFile? Own, InputFile? Others)[] pairs =
        [
            .. ((string[])["stops", "calendar", "calendar_dates", "frequencies", "trips", "stop_times"])
                .Select(table => (FeedSource.FileOf(one, table), FeedSource.FileOf(other, table))),
        ];
        return pairs.All(pair => pair.Own?.Length == pair.Others?.Length)
            && pairs.All(pair => pair.Own is null || Digest(pair.Own) == Digest(pair.Others!));

        static ulong Digest(InputFile file)
        {
            var hash = new XxHash64();
            using Stream content = file.Open();
            hash.Append(content);
            return hash.GetCurrentHashAsUInt64();
        }
    }
}

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>Keeps the ids of several feeds apart. One that two feeds list gets its feed's name in front, as in <c>bus:12</c>.</summary>
internal static class FeedIds
{
    /// <summary>By feed, the ids that <paramref name="listed"/> gives. They do not depend on the date or the period.</summary>
    public static string[][] Distinct(
        IReadOnlyList<FeedSchedule> feeds, Func<FeedSchedule, IEnumerable<string>> listed, string[]? names = null)
    {
        names ??= Names(feeds.Select(feed => feed.Source.Path));
        var uses = feeds.SelectMany(listed).CountBy(id => id).ToDictionary();
        HashSet<string> taken = [.. uses.Keys];
        return [.. feeds.Zip(names, (feed, name) =>
            listed(feed).Select(id => uses[id] == 1 ? id : Unused($"{name}:{id}", taken)).ToArray())];
    }

    /// <summary>A name of its own for the feed at each path.</summary>
    public static string[] Names(IEnumerable<string> paths)
    {
        HashSet<string> names = [];
        return [.. paths.Select(path =>
            Unused(Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))), names))];
    }

    /// <summary>The wanted id, with a number if it is taken. It is taken from then on.</summary>
    public static string Unused(string wanted, HashSet<string> taken)
    {
        string text = wanted;
        for (int number = 2; !taken.Add(text); number++)
            text = $"{wanted}_{number}";
        return text;
    }
}

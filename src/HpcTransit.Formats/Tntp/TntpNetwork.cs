using System.Text.RegularExpressions;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Roads;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Tntp.Text;
using HpcTransit.Model;

namespace HpcTransit.Formats.Tntp;

/// <summary>The content of a TNTP network file.</summary>
/// <param name="Roads">The links, and the nodes in the order of their numbers.</param>
/// <param name="ZoneCount">How many zones it states.</param>
/// <param name="AreZonesFirst">Whether the numbers show the first nodes to be the zones, as is usual.</param>
/// <param name="Centroids">The nodes that traffic may not pass through.</param>
internal sealed partial record TntpNetwork(RoadFile Roads, int ZoneCount, bool AreZonesFirst, HashSet<int> Centroids)
{
    private const int StandardLength = 3, StandardTime = 4;

    public static TntpNetwork Read(InputFile file, ReadContext context)
    {
        var text = new TntpText(file, context);
        List<Arrow> arrows = ReadLinks(text, file, context);
        double firstThrough = text.Stated("FIRST THRU NODE") ?? 0;
        SortedSet<long> numbers = [.. arrows.SelectMany(arrow => arrow.Ends)];
        double zones = text.Stated("NUMBER OF ZONES") ?? (firstThrough > 1 ? firstThrough - 1 : numbers.Count);
        if (zones is < 1 or > Limits.Stops)
            throw file.Error(null, $"it has {zones:N0} zones; there must be from 1 to {Limits.Stops:N0}.");

        // A zone may have no link.
        bool countsFromOne = numbers.Min >= 1 && numbers.Count(number => number <= zones) * 2 > zones;
        if (countsFromOne)
            numbers.UnionWith(Enumerable.Range(1, (int)zones).Select(zone => (long)zone));
        if (zones > numbers.Count)
            throw file.Error(null, $"it states {zones:N0} zones, but has only {numbers.Count:N0} nodes.");
        HashSet<long> centroids = [.. numbers.TakeWhile(number => firstThrough > 1 && number < firstThrough)];
        bool areZonesFirst = countsFromOne || centroids.Count == (int)zones || numbers.Count(number => number < zones) == (int)zones;
        List<Arrow> open = Opened(arrows, centroids, file, context);
        Dictionary<long, int> indexOf = numbers.Index().ToDictionary(node => node.Item, node => node.Index);
        var roads = new RoadFile(
            file,
            [.. numbers.Select(number => new Stop(TntpRow.IdOf(number)))],
            [.. open.Select(arrow =>
                new Road(indexOf[arrow.From], indexOf[arrow.To], arrow.Line) { Length = arrow.Length, Time = arrow.Time })])
        {
            LengthUnit = StatedUnit(text, LengthWithUnit(), Unit.Length),
            TimeUnit = StatedUnit(text, TimeWithUnit(), Unit.Time),
        };
        return new TntpNetwork(roads, (int)zones, areZonesFirst, [.. centroids.Select(number => indexOf[number])]);
    }

    private static List<Arrow> ReadLinks(TntpText text, InputFile file, ReadContext context)
    {
        var arrows = new List<Arrow>();
        (int Length, int Time)? columns = null;
        foreach (TntpRow row in text.Rows())
        {
            if (row.IsHeading && arrows.Count == 0)
            {
                text.Headings.Add(string.Join('\t', row.Fields));
                continue;
            }

            (int length, int time) = columns ??= Columns(text.Headings);
            row.File.RequireCount(arrows.Count + 1, InputLimits.Links, "links", row.Line);
            arrows.Add(new Arrow(
                row.Id(0, "the first node"), row.Id(1, "the second node"), Measure(row, length, "the length"),
                Measure(row, time, "the time"), row.Line));
        }

        if (text.Stated("NUMBER OF LINKS") is { } stated && stated != arrows.Count)
            context.Warn($"{file.Path}: it states {stated:N0} links, but holds {arrows.Count:N0}. Is it complete?");
        return arrows.Count > 0 ? arrows : throw file.Error(null, "it lists no links.");

        static double? Measure(TntpRow row, int field, string what) => row.IsMissing(field) ? null
            : row.Fields.ElementAtOrDefault(field)?.ToLowerInvariant() is "inf" or "infinity" ? double.PositiveInfinity
            : row.Amount(field, what);
    }

    /// <summary>
    /// The links that can be used. An infinite time closes a link, but on a connector of no length it only keeps traffic from
    /// passing through the zone, whose node is therefore added to the centroids.
    /// </summary>
    private static List<Arrow> Opened(List<Arrow> arrows, HashSet<long> centroids, InputFile file, ReadContext context)
    {
        HashSet<long> onStreets = [.. arrows.Where(arrow => !arrow.IsEndless).SelectMany(arrow => arrow.Ends)];
        var open = new List<Arrow>();
        var closed = new Tally();
        var blanks = new Blemishes(file, "The link is left out");
        foreach (Arrow arrow in arrows)
        {
            if (arrow is { Length: null, Time: null })
            {
                blanks.Add(arrow.Line, "the length and the time are missing.");
            }
            else if (!arrow.IsEndless)
            {
                open.Add(arrow);
            }
            else if (arrow.Length == 0 && arrow.Ends.Where(IsOffStreets).ToArray() is [var zone])
            {
                centroids.Add(zone);
                open.Add(arrow with { Time = 0 });
            }
            else
            {
                closed.CountIf(true, arrow.Line);
            }
        }

        blanks.Settle(arrows.Count, context);
        closed.Warn(file, context, "a link's time is infinite, so it is taken as closed");
        return open.Count > 0 ? open : throw file.Error(null, "all its links are closed.");

        bool IsOffStreets(long node) => !onStreets.Contains(node) || centroids.Contains(node);
    }

    /// <summary>The standard order, unless the last heading names every column with one word and puts them elsewhere.</summary>
    private static (int Length, int Time) Columns(List<string> headings)
    {
        string[] names = headings.LastOrDefault()?.ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            ?? [];
        (int length, int time) = (Array.IndexOf(names, "length"), Array.IndexOf(names, "free_flow_time"));
        return length >= 2 && time >= 2 && !names.Contains("node") ? (length, time) : (StandardLength, StandardTime);
    }

    private static Unit? StatedUnit(TntpText text, Regex column, Func<string, Unit?> parse) =>
        text.Headings.Select(heading => parse(column.Match(heading).Groups[1].Value)).LastOrDefault(unit => unit is not null);

    [GeneratedRegex(@"length ?[(\[]([^)\]]{1,20})", RegexOptions.IgnoreCase)]
    private static partial Regex LengthWithUnit();

    [GeneratedRegex(@"(?:time|fftt?) ?[(\[]([^)\]]{1,20})", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWithUnit();

    private readonly record struct Arrow(long From, long To, double? Length, double? Time, int Line)
    {
        public long[] Ends => [From, To];

        public bool IsEndless => Time is double.PositiveInfinity || Length is double.PositiveInfinity;
    }
}

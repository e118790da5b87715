using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Formats.Plans;

/// <summary>Turns the stops that a row lists into all that its vehicles call at, out and back.</summary>
internal sealed class SheetCourses(Scenario scenario, ProposalTerms terms)
{
    private readonly ILookup<int, Pattern> _todayByFirstStop =
        (scenario.Today?.Lines ?? []).SelectMany(line => line.Patterns).ToLookup(pattern => pattern.Stops[0]);

    /// <summary>The stops of a route's pattern from one to another that it calls at in this order, with its times; else null.</summary>
    public static Pattern? StretchOf(Line route, int[] listed) => route.Patterns
        .OrderBy(pattern => !pattern.Stops.SequenceEqual(listed))
        .Select(pattern => Stretch(pattern, listed)).FirstOrDefault(found => found is not null);

    /// <summary>One pattern or two. The route is the one that the row carries on, if any.</summary>
    /// <exception cref="InputException">No vehicle can run it.</exception>
    public int[][] Of(SheetRow row, Line? route)
    {
        bool isRail = route?.Route?.IsBus == false;
        int[] there = Filled(row.Out);
        if (row.Back is { } back)
            return back is [] ? [there] : [there, Filled(back)];
        if (scenario.Today is null)
            return [there, [.. there.Reverse()]];
        if (NeedsNoWayBack(row.Out) || (!isRail && terms.IsLoop(there)))
            return [there];
        return [there, Filled(isRail ? [.. there.Reverse()] : WayBack.Opposite(there, terms.Ways) ?? throw row.Source.Error(
            $"no bus can get back from '{Id(there[^1])}' to '{Id(there[0])}' by the stops opposite. List the way back, or write "
            + $"'{SheetRow.NoWayBack}' there for a line that runs one way."))];

        int[] Filled(int[] listed) => IsTodays(listed) ? listed
            : !isRail ? ByRoad(listed, row)
            : StretchOf(route!, listed)?.Stops.ToArray() ?? throw row.Source.Error(
                $"no train of line '{route!.Name}' calls at '{Id(listed[0])}', '{Id(listed[^1])}' and the stops listed between in this "
                + "order. A line that is no bus can be shortened or run at another headway, but takes no new course.");
    }

    /// <summary>Whether a blank way back leaves the pattern alone.</summary>
    public bool NeedsNoWayBack(int[] stops) => scenario.Today is not null && (IsTodays(stops) || terms.IsLoop(stops));

    private static Pattern? Stretch(Pattern pattern, int[] listed)
    {
        if (pattern.Stops.SequenceEqual(listed))
            return pattern;
        int[] stops = [.. pattern.Stops];
        int first = Array.IndexOf(stops, listed[0]);
        int last = listed.Skip(1).Aggregate(first, (at, stop) => at < 0 ? at : Array.IndexOf(stops, stop, at + 1));
        return last < 0 ? null : new Pattern(
            stops[first..(last + 1)], [.. pattern.Minutes.Take(first..(last + 1)).Select(minutes => minutes - pattern.Minutes[first])], 0)
        {
            NoBoarding = Within(pattern.NoBoarding),
            NoAlighting = Within(pattern.NoAlighting),
        };

        int[] Within(IReadOnlyList<int> barred) => [.. barred.Where(at => at >= first && at <= last).Select(at => at - first)];
    }

    private bool IsTodays(int[] stops) => _todayByFirstStop[stops[0]].Any(pattern => pattern.Stops.SequenceEqual(stops));

    private string Id(int stop) => scenario.Network.Stops[stop].Id;

    // A link is kept even where another way is quicker, or a listed line would gain stops each time that it is read.
    private int[] ByRoad(int[] listed, SheetRow row)
    {
        List<int> stops = [listed[0]];
        foreach (int next in listed.Skip(1).Where(next => next != stops[^1] || scenario.Today is not null))
        {
            if (next == stops[^1] || terms.Ways.Find(stops[^1], next) is not null)
                stops.Add(next);
            else if (!terms.Ways.TryAppendQuickest(stops[^1], next, stops))
                throw row.Source.Error($"there is no way by road from stop '{Id(stops[^1])}' to stop '{Id(next)}'.");
        }

        return stops.Exists(stop => stop != stops[0])
            ? [.. stops]
            : throw row.Source.Error($"this line never leaves stop '{Id(stops[0])}'.");
    }
}

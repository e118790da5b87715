using HpcTransit.Formats.Files;
using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Lines;

/// <summary>Reads what GTFS feeds run on a date as a plan on a scenario's stops, and says how much of it matched.</summary>
internal sealed class GtfsPlan(Network network, ReadContext context)
{
    private readonly StopMatcher _matcher = new(network, context.Options.MatchDistanceKm);
    private readonly CourseLines _courseLines = new(network);
    private readonly List<Line> _lines = [];
    private int _stops, _matchedStops, _routes, _matchedRoutes, _otherModes, _twins;

    public static Plan Read(ScenarioFolder source, Network network, ReadContext context) => new GtfsPlan(network, context).Read(source);

    private Plan Read(ScenarioFolder source)
    {
        var day = new DayService(FeedFinder.Named(source, context), context, isTimetable: false);
        FeedCourse[][] courses = [.. day.Feeds.Zip(day.Days, (feed, own) => CoursesOf(feed, own, day.AskedPeriod))];
        day.RequireTrips(day.AskedPeriod, feed => courses[feed].Length > 0);
        foreach ((FeedSchedule feed, FeedCourse[] own) in day.Feeds.Zip(courses))
            AddLines(feed, own);

        string counts = $"{_matchedStops:N0} of {_stops:N0} stops and {_matchedRoutes:N0} of {_routes:N0} routes matched";
        if (_lines.Count == 0)
            throw new InputException(source.Path, null, $"the feed gives no line on this scenario: {counts}. {_matcher.Advice}");
        context.Warn($"{source.Path}: {counts}{_matcher.How}, giving {_lines.Count:N0} lines"
            + (_twins > 0 ? $"; {_twins:N0} more were the same as one of these." : ".") + WhichTrips(day) + WhatLinesCannotHold());
        return new Plan(_lines, Path.GetFileName(Path.TrimEndingDirectorySeparator(source.Path)));
    }

    private FeedCourse[] CoursesOf(FeedSchedule feed, FeedDay day, ServiceSpan? period)
    {
        (DayTrip Trip, double Departures)[] trips =
            [.. period is { } asked ? day.Leaving(asked) : day.OwnTrips.Select(own => (own, (double)own.Trip.DeparturesADay))];
        var links = new TripLinks(feed, Array.ConvertAll(trips, own => own.Trip));
        if (links.RestsOnBlocks)
        {
            context.Warn($"{feed.Source.Path}: where a vehicle runs on as the next trip of its block, riders are taken to stay aboard. "
                + "--ignore-blocks has them change.");
        }

        return FeedCourses.Of(feed, trips, links);
    }

    private void AddLines(FeedSchedule feed, FeedCourse[] courses)
    {
        Dictionary<int, int?> matches = courses.SelectMany(course => course.Stops).Distinct()
            .ToDictionary(stop => stop, stop => Match(feed.Stops.GetAt(stop).Value));
        FeedCourse[] lines = [.. _courseLines.Of(courses, matches)];
        int[] matchedRoutes = [.. courses.Where(JoinsTwoStops).SelectMany(course => course.Routes).Distinct()];
        (_stops, _matchedStops) = (_stops + matches.Count, _matchedStops + matches.Values.Count(match => match is not null));
        _routes += courses.SelectMany(course => course.Routes).Distinct().Count();
        _matchedRoutes += matchedRoutes.Length;
        _otherModes += matchedRoutes.Select(feed.Routes.GetAt).Count(route => !new FeedRoute(route.Key, route.Value.Type).IsBus);
        foreach (IGrouping<string, FeedCourse> named in lines.GroupBy(line => string.Join(',', line.Routes)))
        {
            string name = string.Join(" / ", named.First().Routes.Select(route => feed.Routes.GetAt(route).Value.Name));
            foreach ((int index, FeedCourse own) in named.Index())
            {
                var line = new Line(own.Stops) { Name = index == 0 ? name : $"{name} ({index + 1})", IsFromFeed = true };
                if (_lines.Exists(line.SameRouteAs))
                    _twins++;
                else
                    _lines.Add(line);
            }
        }

        bool JoinsTwoStops(FeedCourse course) => course.Stops.Select(stop => matches[stop]).OfType<int>().Distinct().Count() > 1;

        int? Match(Stop stop) => _matcher.Match(stop, stop.Station is null ? null : feed.Stops[stop.Station]);
    }

    private string WhichTrips(DayService day) => !day.IsDated ? "" : $" They are what runs{day.OnDate}"
        + (day.AskedPeriod is { } period ? $" in {period}" : "")
        + (context.Options.Date is null ? ", the feed's busiest; --date chooses another." : ".");

    private string WhatLinesCannotHold() =>
        (_lines.Count > _matchedRoutes ? " Each branch, and each direction that differs, is a line, and adds to the route time." : "")
        + (_otherModes > 0 ? $" Routes that are not buses run at the links' times too: {_otherModes:N0}." : "");
}

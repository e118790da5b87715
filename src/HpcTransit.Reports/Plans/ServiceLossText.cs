using HpcTransit.Checking;
using HpcTransit.Model;
using HpcTransit.Reports.Results;

namespace HpcTransit.Reports.Plans;

/// <summary>The rows of a summary that say what becomes of the routes that go, and how many stops lose all service.</summary>
internal static class ServiceLossText
{
    private const int MostRoutesDescribed = 5;

    public static IEnumerable<string> Of(TodayComparison compared, Scenario scenario)
    {
        ILookup<bool, (int Route, RouteRemains Remains)> byIsMerged = compared.Dropped.ToLookup(dropped => dropped.Remains.IsMerged);
        return
        [
            .. Routes(compared, [.. byIsMerged[true]], $"at least {RouteRemains.LeastPercentOfMerged}").Labelled("Merged"),
            .. Routes(compared, [.. byIsMerged[false]], $"under {RouteRemains.LeastPercentOfMerged}").Labelled("Withdrawn"),
            .. Stops(compared, scenario).Labelled("Stops"),
        ];
    }

    private static IEnumerable<string> Routes(TodayComparison compared, (int Route, RouteRemains Remains)[] routes, string percentServed)
    {
        if (routes.Length == 0)
            return [];
        return routes.OrderByDescending(dropped => compared.Today.DoorToDoor!.Lines[dropped.Route].Boardings)
            .Select(dropped => $"Route {NameOf(dropped.Route)}: {Shares(dropped.Remains, compared.Proposed.Plan)}")
            .Shortened(MostRoutesDescribed, indent: "")
            .Prepend($"{SummaryText.Counted(routes.Length, "route")}, with {percentServed} % of {(routes.Length == 1 ? "its" : "their")} "
                + $"stops still served: {string.Join(", ", routes.Select(dropped => NameOf(dropped.Route)))}");

        string NameOf(int route) => LineNames.Of(compared.Today.Plan, route);
    }

    // Rounded down, so that 100 % means every stop.
    private static string Shares(RouteRemains remains, Plan proposed) => remains.Line is { } line
        ? $"{Math.Floor(remains.PercentOnLine)} % of its stops are on line {LineNames.Of(proposed, line)}, "
            + $"and {Math.Floor(remains.PercentServed)} % on some line"
        : "none of its stops is served";

    private static IEnumerable<string> Stops(TodayComparison compared, Scenario scenario)
    {
        (int[] lost, DoorToDoorFigures today) = (compared.LostStops(), compared.Today.DoorToDoor!);
        yield return $"{(lost.Length == 0 ? "None" : $"{lost.Length:N0}")} of today's {compared.CountStopsToday():N0} stops "
            + $"{(lost.Length > 1 ? "lose" : "loses")} all service";
        if (lost.Length > 0 && compared.BoardingsTodayAt(lost) is { } boardings)
        {
            yield return $"{boardings:#,0.#} of today's {today.Stops.Sum(stop => stop.Boardings):#,0.#} "
                + $"{(scenario.TripsAreEstimated ? "estimated " : "")}boardings an hour are there";
        }
    }
}

using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Proposals;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>Makes itineraries of stops. One instance serves one thread.</summary>
internal sealed class ItineraryPacker(ProposalTerms terms, StopSurroundings around, CatchmentFinder catchments)
{
    // At the mean times and one departure an hour.
    private readonly Dictionary<int, PackedCall[]> _callsOfCourse = [];

    /// <summary>Every two neighbouring stops must have a link, unless the pattern is one of today's.</summary>
    public Itinerary Round(int[][] patterns)
    {
        var calls = new PackedCall[patterns.Sum(pattern => pattern.Length)];
        (int end, bool isToday) = (0, true);
        foreach (int[] pattern in patterns)
        {
            isToday &= WriteCalls(pattern, calls.AsSpan(end, pattern.Length));
            end += pattern.Length;
        }

        return new Itinerary(patterns, catchments.Priced(calls))
        {
            BusHours = terms.RoundMinutes(patterns) / Units.MinutesPerHour,
            IsToday = isToday,
            ShareApart = isToday ? 0 : around.ShareApart(patterns),
        };
    }

    public Itinerary Untouched(int route)
    {
        Line today = terms.Open[route];
        PackedCall[] calls = PackedStrategies.Calls(terms.AtMeanTimes(today).Patterns);
        return new Itinerary([.. today.Patterns.Select(pattern => pattern.Stops.ToArray())], catchments.Priced(calls))
        {
            BusHours = terms.BusHoursOf(today),
            IsToday = true,
            UntouchedRoute = route,
        };
    }

    /// <summary>Says whether the pattern is one of today's, which keep their barred calls.</summary>
    private bool WriteCalls(int[] pattern, Span<PackedCall> calls)
    {
        if (!terms.Ways.IsTwoWay && terms.CourseOf(pattern) is not RouteIndex.None and var course)
        {
            if (!_callsOfCourse.TryGetValue(course, out PackedCall[]? known))
                _callsOfCourse[course] = known = PackedStrategies.Calls(terms.LineOf([pattern], 1).Patterns);
            known.CopyTo(calls);
            return true;
        }

        StopBars bars = terms.Bars;
        for (int at = 0; at < pattern.Length; at++)
        {
            // The two calls of a halt that is listed twice have no link.
            float minutes = at == 0 ? StrategyInstance.Far : (float)(terms.Ways.Find(pattern[at - 1], pattern[at])?.Minutes ?? 0);
            calls[at] = new PackedCall(
                pattern[at], minutes, bars.BarsBoarding(pattern, at) ? 0 : 1, bars.BarsAlighting(pattern, at) ? StrategyInstance.Far : 0);
        }

        return false;
    }
}

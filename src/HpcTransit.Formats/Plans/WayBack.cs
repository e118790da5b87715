using HpcTransit.Geometry;
using HpcTransit.Streets;

namespace HpcTransit.Formats.Plans;

/// <summary>
/// Chooses the stops opposite those of a way out. The nearest may face the wrong way, so they are chosen together: the quickest
/// way back that stays close to each stop, and misses few.
/// </summary>
internal static class WayBack
{
    private const double ReachMetres = 400, MetresAsMinute = 200, MissedStopMinutes = 3;
    private const int MostCandidates = 8;

    /// <summary>Stops to pass in order, with gaps to fill by road; null if no bus can get back.</summary>
    public static int[]? Opposite(int[] stopsOut, BusWays ways)
    {
        if (ways.Places is not { } places)
            return null;
        List<Choice> choices = [];
        foreach ((int at, int stop) in stopsOut.Reverse().Index())
        {
            Choice[] before = [.. choices];
            choices.AddRange(Near(places[stop], places).Select(near => at == 0
                ? new Choice(at, near.Stop, near.Metres / MetresAsMinute, null)
                : before.Select(last => new Choice(at, near.Stop, last.Minutes + ways.QuickestMinutes(last.Stop, near.Stop)
                    + (MissedStopMinutes * (at - last.At - 1)) + (near.Metres / MetresAsMinute), last)).MinBy(choice => choice.Minutes)!));
        }

        List<int> stops = [];
        Choice? end = choices.Where(choice => choice.At == stopsOut.Length - 1 && double.IsFinite(choice.Minutes) && choice.HasMoved)
            .MinBy(choice => choice.Minutes);
        for (; end is not null; end = end.Before)
        {
            if (stops is [] || stops[0] != end.Stop)
                stops.Insert(0, end.Stop);
        }

        return stops.Count > 1 ? [.. stops] : null;
    }

    private static IEnumerable<(int Stop, double Metres)> Near(PlanePoint place, PlanePoint[] places) => places
        .Select((other, stop) => (Stop: stop, Metres: place.DistanceTo(other)))
        .Where(near => near.Metres <= ReachMetres).OrderBy(near => near.Metres).Take(MostCandidates);

    /// <summary>A stop that answers the one at a position, counted from the way out's end, and the best way to it.</summary>
    private sealed record Choice(int At, int Stop, double Minutes, Choice? Before)
    {
        public bool HasMoved { get; } = Before is not null && (Before.HasMoved || Before.Stop != Stop);
    }
}

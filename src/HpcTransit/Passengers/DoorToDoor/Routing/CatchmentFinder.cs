using HpcTransit.Kernels;
using HpcTransit.Kernels.Strategies;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>Gives each zone near a pattern to that pattern's nearest call. One instance serves one thread.</summary>
/// <param name="nearZones">By stop.</param>
/// <param name="zoneCount">How many zones there are.</param>
internal sealed class CatchmentFinder(WalkTable nearZones, int zoneCount)
{
    /// <summary>A line is priced for the zones within so many perceived minutes of it. Few walk farther to a new line.</summary>
    public const float ReachMinutes = 20;

    private const int NoCall = -1;

    private readonly List<int> _zones = [];
    private readonly (int Call, float Minutes)[] _nearest = [.. Enumerable.Repeat((NoCall, StrategyInstance.Far), zoneCount)];
    private WalkStep[] _steps = [];

    public PricedLine Priced(PackedCall[] calls)
    {
        int[] starts = new int[calls.Length + 1];
        for (int first = 0, end = 1; first < calls.Length; first = end++)
        {
            while (end < calls.Length && calls[end].Minutes != StrategyInstance.Far)
                end++;
            FindNearestCalls(calls, first, end - 1);
            AddCatchments(starts, first, end);
        }

        return new PricedLine(calls, new WalkTable(starts, _steps[..starts[^1]]));
    }

    // Nobody boards at the last call.
    private void FindNearestCalls(PackedCall[] calls, int first, int last)
    {
        for (int call = first; call < last; call++)
        {
            foreach ((int zone, float minutes) in nearZones.From(calls[call].Stop))
            {
                if (_nearest[zone].Call == NoCall)
                    _zones.Add(zone);
                if (minutes < _nearest[zone].Minutes)
                    _nearest[zone] = (call, minutes);
            }
        }
    }

    // A counting sort by call, which fills each call's run from its end.
    private void AddCatchments(int[] starts, int first, int end)
    {
        int total = starts[first] + _zones.Count;
        Buffers.Grow(ref _steps, total);
        foreach (int zone in _zones)
            starts[_nearest[zone].Call]++;
        for (int call = first + 1; call < end; call++)
            starts[call] += starts[call - 1];
        foreach (int zone in _zones)
        {
            _steps[--starts[_nearest[zone].Call]] = new WalkStep(zone, _nearest[zone].Minutes);
            _nearest[zone] = (NoCall, StrategyInstance.Far);
        }

        starts[end] = total;
        _zones.Clear();
    }
}

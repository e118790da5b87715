using System.Runtime.CompilerServices;
using HpcTransit.Model;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>The latest scores of one kind, shared by the checkers of a scenario while it lives. Safe on any thread.</summary>
/// <param name="most">How many are held for each scenario.</param>
internal sealed class SharedScores<TScore>(int most)
{
    private readonly ConditionalWeakTable<Scenario, List<(object Key, Lazy<TScore> Score)>> _held = [];

    /// <summary>The key must tell apart all that the score depends on, but for the scenario.</summary>
    public Lazy<TScore> Of(Scenario scenario, object key, Func<TScore> score)
    {
        List<(object Key, Lazy<TScore> Score)> held = _held.GetOrCreateValue(scenario);
        lock (held)
        {
            if (held.Find(entry => entry.Key.Equals(key)).Score is { } known)
                return known;
            held.RemoveRange(0, Math.Max(0, held.Count + 1 - most));
            held.Add((key, new Lazy<TScore>(score)));
            return held[^1].Score;
        }
    }
}

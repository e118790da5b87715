using System.Text.Json.Nodes;
using HpcTransit.Sweeps;

namespace HpcTransit.Reports.Sweeps;

/// <summary>How far a sweep's points can be trusted, as members of a result and as warnings.</summary>
internal sealed class TrustOutput(SweepGrid grid, PointResult[] points)
{
    private const int MostNamed = 5;

    private readonly PointTrust[] _trust = Array.ConvertAll(points, point => new PointTrust(point));

    public PointTrust this[int point] => _trust[point];

    /// <summary>Why a point whose runs are done has no plan, in a few words.</summary>
    public string Verdict(int point) =>
        points[point].IsImpossible ? "impossible" : _trust[point].RanOutOfTime ? "none found in time" : "none found";

    public JsonObject ToJson(int point) => new()
    {
        ["metric"] = points[point].Goal?.Value.Name,
        ["seeds"] = _trust[point].Seeds,
        ["feasibleSeeds"] = _trust[point].FeasibleSeeds,
        ["bestSeed"] = _trust[point].BestSeed,
        ["worstSeed"] = _trust[point].WorstSeed,
        ["spread"] = _trust[point].SpreadPercent,
        ["lateGain"] = _trust[point].LateGainPercent,
        ["seedsDisagree"] = _trust[point].SeedsDisagree,
        ["stillGaining"] = _trust[point].WasStillGaining,
        ["worseThan"] = points[point].Inversions is [var first, ..]
            ? new JsonObject { ["point"] = first.Point + 1, ["valueHere"] = first.ValueHere }
            : null,
    };

    public IEnumerable<string> Warnings()
    {
        if (Named(point => _trust[point].WasStillGaining, Gain) is { } gaining)
        {
            yield return $"The search was still gaining when its time ran out at {gaining}. "
                + "Differences of that size between points may be luck: allow more time.";
        }

        if (Named(point => _trust[point].SeedsDisagree, Spread) is { } disagreeing)
            yield return $"The seeds disagree at {disagreeing}. Differences of that size between points may be luck: allow more time.";
        if (Named(IsUnproven, Verdict) is { } unproven)
            yield return $"There is no plan at {unproven}. That does not show it to be impossible: more time or other seeds may find one.";
        if (Named(point => points[point].Inversions.Count > 0, Inverted) is { } inverted)
        {
            yield return $"A looser limit is shown worse than a tighter one at {inverted}. The limit changes how one and the same plan "
                + "scores. Under the cost objective, for one, more room for transfers carries trips that were left behind at no cost.";
        }
    }

    private bool IsUnproven(int point) => points[point] is { IsFeasible: false, IsImpossible: false } && _trust[point].Seeds > 0;

    private string Gain(int point) =>
        _trust[point].LateGainPercent is { } gain ? $"{gain:0.0#} % after the first round" : "no plan in the first round";

    private string Spread(int point) => _trust[point] is var trust && trust.FeasibleSeeds < trust.Seeds
        ? $"{trust.FeasibleSeeds} of {trust.Seeds} found a plan"
        : $"{trust.SpreadPercent:0.0#} % apart";

    private string Inverted(int point)
    {
        (int tighter, double? here) = points[point].Inversions[0];
        return $"the plan of {grid.Title(tighter)} "
            + (here is null ? "breaks a rule here" : $"scores {points[tighter].Shown:#,0.####} there, but {here:#,0.####} here");
    }

    private string? Named(Func<int, bool> isMeant, Func<int, string> detail)
    {
        int[] meant = [.. grid.Points.Where(isMeant)];
        return meant.Length == 0 ? null
            : string.Join("; ", meant.Take(MostNamed).Select(point => $"{grid.Title(point)} ({detail(point)})"))
                + (meant.Length > MostNamed ? $"; and {meant.Length - MostNamed} more" : "");
    }
}

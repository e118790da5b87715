using HpcTransit.Corridors;
using HpcTransit.Formats;
using HpcTransit.Formats.Rankings;

namespace HpcTransit.Cli.Options;

/// <summary>What <c>rank</c> and <c>corridor</c> have in common among their options.</summary>
internal static class RankingOptions
{
    public const string WeightsHelp =
        "A weight system: a number for each criterion (2,1,1), or names (jobs=2,cost=3; the others weigh 1). "
        + "Repeat it for several. Default: all equal, then each criterion doubled in turn.";

    public const string WeightsFileHelp =
        "Weight systems as a table: a row each, with its name and then a column for each criterion.";

    public static string[]? List(string? text) =>
        text?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static WeightSystem[] WeightSystems(IEnumerable<string>? weights, string? file, ReadContext context) =>
    [
        .. (weights ?? []).SelectMany(WeightSystemReader.Parse),
        .. file is null ? [] : WeightSystemReader.Read(file, context),
    ];
}

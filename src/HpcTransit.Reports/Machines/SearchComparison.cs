using System.Text.Json.Nodes;
using HpcTransit.Benchmarking;
using HpcTransit.Formats.Results;

namespace HpcTransit.Reports.Machines;

/// <summary>The whole searches of <c>bench</c>, for a person and as JSON.</summary>
internal static class SearchComparison
{
    public static IEnumerable<string> Tables(IReadOnlyList<SearchRow> rows) => rows.Count == 0
        ? []
        :
        [
            .. rows.GroupBy(row => (row.Search, row.Stops)).SelectMany(Table),
            "",
            "Each search ran until it had the value of a run on simd, or was given up. Speed-ups are against simd.",
        ];

    public static JsonObject ToJson(SearchRow row, IReadOnlyList<SearchRow> rows) => new()
    {
        ["search"] = row.Search.Name,
        ["stops"] = row.Stops,
        ["backend"] = ResultDocument.NameOf(row.Target.Backend),
        ["device"] = row.Target.Choice?.Index,
        ["threads"] = row.Threads,
        ["goal"] = row.Goal,
        ["value"] = row.Value,
        ["reached"] = row.HasReachedGoal,
        ["seconds"] = row.Seconds,
        ["speedUp"] = row.SpeedUpAmong(rows),
        ["evaluations"] = row.Evaluations,
        ["deviceShare"] = row.DeviceShare,
    };

    private static IEnumerable<string> Table(IGrouping<(BenchSearch Search, int Stops), SearchRow> rows) =>
    [
        "",
        $"{rows.Key.Search.Name} search, {rows.Key.Stops:N0} stops, to a value of {rows.First().Goal:N3}",
        "Back end  Threads   Seconds             Value  Speed-up   Evaluations  On the device",
        .. rows.Select(row => (
            $"{row.Target,-8}  {row.Threads,7}  {(row.HasReachedGoal ? "" : "> ") + $"{row.Seconds:N2}",8}  {row.Value,16:N3}  "
            + $"{row.SpeedUpAmong(rows),8:N2}  {row.Evaluations,12:N0}  {row.DeviceShare,13:P0}").TrimEnd()),
    ];
}

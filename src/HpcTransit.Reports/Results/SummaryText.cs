using HpcTransit.Solving;

namespace HpcTransit.Reports.Results;

/// <summary>The wording that summaries share.</summary>
internal static class SummaryText
{
    /// <summary>The first rows, and then how many <paramref name="more"/> there are, such as "more lines".</summary>
    public static IEnumerable<string> Shortened(this IEnumerable<string> rows, int most, string more = "more", string indent = "  ") =>
        rows.ToList() is var all && all.Count > most
            ? [.. all[..most], $"{indent}and {all.Count - most} {more}, which --out or --json gives in full"]
            : all;

    /// <summary>Rows of figures under one label.</summary>
    public static IEnumerable<string> Labelled(this IEnumerable<string> rows, string label) =>
        rows.Select((row, index) => $"  {(index == 0 ? label : ""),-19}{row}");

    public static string Counted(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? $"{one}s")}";

    public static string Proof(this SolveOutcome outcome) =>
        outcome.Status == SolveStatus.Optimal ? "proven optimal" : "not proven optimal";
}

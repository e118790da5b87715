using System.Text.Json;
using System.Text.Json.Nodes;
using HpcTransit.Formats.Results;
using HpcTransit.Solving;

namespace HpcTransit.Reports.Results;

/// <summary>Keeps a run that failed or was cut short from replacing the answer that its folder holds.</summary>
internal static class EarlierResult
{
    /// <summary>The folder itself where the result may replace what is there; else a new one within it.</summary>
    public static string PlaceFor(JsonObject result, string folder)
    {
        string path = Path.Combine(folder, ResultDocument.FileName);
        if (!(IsUnfinished(result) || HasNoAnswer(result)) || !File.Exists(path) || GivesWay(path, result))
            return folder;
        string stem = IsUnfinished(result) ? "unfinished" : "infeasible";
        return Enumerable.Range(1, int.MaxValue).Select(number => Path.Combine(folder, $"{stem}-{number}"))
            .First(name => !Path.Exists(name));
    }

    private static bool GivesWay(string path, JsonObject result)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path)) is JsonObject earlier
                && (HasNoAnswer(earlier) || (IsUnfinished(earlier) && !HasNoAnswer(result) && IsFurtherOn(result, earlier)));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return false;
        }
    }

    private static bool IsUnfinished(JsonObject result) =>
        Says(result, "stoppedBy", StopReason.Interrupted) || Says(result, "stoppedBy", StopReason.DeviceFault)
        || (bool?)result["sweep"]?["complete"] == false;

    // Infeasible with no reason is a verdict on the user's own plan, which is what was asked for.
    private static bool HasNoAnswer(JsonObject result) =>
        Says(result, "status", SolveStatus.Infeasible) && (result["reason"] is not null || IsUnfinished(result));

    /// <summary>Whether it is the same work with more of it done, as after <c>--resume</c>.</summary>
    private static bool IsFurtherOn(JsonObject result, JsonObject earlier) =>
        Request(result).SequenceEqual(Request(earlier)) && (long?)result["evaluations"] >= (long?)earlier["evaluations"];

    private static IEnumerable<string> Request(JsonObject result) => result.Member("options").AsObject()
        .Where(option => option.Key != "threads")
        .Select(option => $"{option.Key} {option.Value?.ToJsonString()}")
        .Append($"{result["command"]} {result["scenario"]?.ToJsonString()}");

    private static bool Says(JsonObject result, string member, Enum value) => (string?)result[member] == ResultDocument.NameOf(value);
}

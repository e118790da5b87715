using System.Text.Json;
using System.Text.Json.Nodes;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>Reads the plans of a <c>result.json</c>, or one plan written as an array of arrays of ids.</summary>
internal sealed class ResultPlans(InputFile file, IdIndex stops, ReadContext context, ServiceBasis? today = null)
{
    public static bool IsJson(string text) => text.AsSpan().TrimStart() switch
    {
        ['{', .. var rest] => rest.TrimStart() is [] or ['"' or '}', ..],
        ['[', .. var rest] => rest.TrimStart() is ['[', ..],
        _ => false,
    };

    public List<Plan> Read(string text) => JsonFile.Parse<List<Plan>>(file, text, root =>
    {
        if (root.ValueKind == JsonValueKind.Array)
            return [new Plan(Lines(root, isHourly: true), file.Name)];
        if (Member(root, "schema", JsonValueKind.Number) is { } schema && schema.GetDouble() > ResultDocument.Schema)
            throw file.Error(null, $"it has schema {schema}, which needs a later release of this program.");
        JsonElement plans = Member(root, "plans", JsonValueKind.Array) ?? throw file.Error(
            null,
            Member(root, "features", JsonValueKind.Array) is null
                ? "it has no list 'plans'."
                : $"it is a map, which does not say where its lines stop. Give the {ResultDocument.FileName} that it was drawn from.");
        if (today?.OtherOptionsOf(JsonObject.Create(root)!).ToArray() is [_, ..] others)
        {
            context.Warn($"{file.Path} was saved with {string.Join(' ', others)}. Its patterns run as saved, but today's service, which "
                + "they are compared with, is read otherwise. To compare like with like, give the same options.");
        }

        // A line plan counts its trains over a whole period.
        bool isHourly = Member(root, "command", JsonValueKind.String)?.GetString() != "lineplan";
        return [.. plans.EnumerateArray().Select((plan, index) => OnePlan(plan, index + 1, isHourly))];
    });

    private Plan OnePlan(JsonElement plan, int number, bool isHourly)
    {
        JsonElement lines = Member(plan, "lines", JsonValueKind.Array)
            ?? throw file.Error(null, Member(plan, "stations", JsonValueKind.Array) is null
                ? $"plan {number} has no list 'lines'."
                : "it holds alignments, not lines of stops. Export one with --format gtfs, and give that feed.");
        return new Plan(Lines(lines, isHourly), Member(plan, "title", JsonValueKind.String)?.GetString() ?? $"Plan {number}");
    }

    private IEnumerable<Line> Lines(JsonElement lines, bool isHourly) => lines.EnumerateArray().Select(line =>
    {
        JsonElement ids = line.ValueKind == JsonValueKind.Array
            ? line
            : Member(line, "stops", JsonValueKind.Array) ?? throw file.Error(null, "a line has no list 'stops'.");
        var listed = new Line(ids.EnumerateArray().Select(id => StopOf(id.ToString())))
        {
            Name = Member(line, "name", JsonValueKind.String)?.GetString(),
            Frequency = isHourly ? Member(line, "frequency", JsonValueKind.Number)?.GetDouble() : null,
            IsFromFeed = Member(line, ResultDocument.LoopsInFeed, JsonValueKind.True) is not null,
        };
        return line.ValueKind == JsonValueKind.Object ? WithPatterns(listed, JsonObject.Create(line)!) : listed;
    });

    private Line WithPatterns(Line listed, JsonObject json)
    {
        try
        {
            if (PatternJson.OwnPatternsOf(json, StopOf) is not [var first, ..] patterns)
            {
                return (bool?)json[PatternJson.BothWays] != false ? listed : throw new FormatException(
                    $"It has none. Delete the line to drop it, or set '{PatternJson.BothWays}' to run it both ways over its stops.");
            }

            if (!listed.Stops.SequenceEqual(first.Stops) || (listed.Frequency ?? first.Frequency) != first.Frequency)
            {
                context.Warn(
                    $"{file.Path}: the 'stops' or 'frequency' of {Called(listed)} are not its first pattern's. Its 'patterns' count.");
            }

            return new Line(first.Stops)
            {
                Name = listed.Name,
                Frequency = first.Frequency,
                Patterns = [.. patterns.Select(pattern => WithoutStaleCourse(pattern, listed))],
                Route = PatternJson.RouteOf(json),
            };
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw file.Error(null, $"the patterns of {Called(listed)} cannot be read. {error.Message}");
        }
    }

    private Pattern WithoutStaleCourse(Pattern pattern, Line line)
    {
        if (today?.HasLeftItsCourse(pattern) != true)
            return pattern;
        context.Warn($"{file.Path}: a pattern of {Called(line)} has new ends or stops, but its old '{PatternJson.Course}'. "
            + "It is measured and drawn from stop to stop instead.");
        return pattern with { Course = [] };
    }

    private static string Called(Line line) => line.Name is { } name ? $"line '{name}'" : "a line";

    private int StopOf(string id) => stops.Require(id, file, null);

    private static JsonElement? Member(JsonElement owner, string name, JsonValueKind kind) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out JsonElement member) && member.ValueKind == kind
            ? member
            : null;
}

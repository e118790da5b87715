using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using HpcTransit.Solving;

namespace HpcTransit.Formats.Results;

/// <summary>The contents of <c>result.json</c>. Its names are a contract with users' scripts.</summary>
internal sealed record ResultDocument(string Command, JsonObject Options, SolveOutcome Outcome)
{
    public const int Schema = 1;
    public const string FileName = "result.json";

    public static string Version { get; } =
        typeof(ResultDocument).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public double ReadSeconds { get; init; }

    public IReadOnlyList<JsonObject> Plans { get; init; } = [];

    /// <summary>The top-level members that this command adds.</summary>
    public JsonObject Extras { get; init; } = [];

    /// <summary>An enum member as the interface spells it: <c>TimeLimit</c> is <c>time-limit</c>.</summary>
    public static string NameOf(Enum value) =>
        value is Backend.OpenCL ? "opencl" : JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static void Write(TextWriter output, JsonNode json)
    {
        using var buffer = new MemoryStream();
        var style = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };
        using (var writer = new Utf8JsonWriter(buffer, style))
            json.WriteTo(writer);
        output.Write(System.Text.Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length));
        output.Write('\n');
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["schema"] = Schema,
            ["version"] = Version,
            ["command"] = Command,
            ["options"] = Options.DeepClone(),
            ["status"] = NameOf(Outcome.Status),
            ["stoppedBy"] = NameOf(Outcome.StoppedBy),
            ["backend"] = Outcome.Backend is { } backend ? NameOf(backend) : null,
            ["evaluations"] = Outcome.Evaluations,
            ["seconds"] = new JsonObject { ["read"] = ReadSeconds, ["solve"] = Outcome.Seconds },
            ["warnings"] = Outcome.Warnings.ToJsonArray(warning => warning),
        };
        if (Outcome.Reason is not null)
            json["reason"] = Outcome.Reason;
        foreach ((string name, JsonNode? value) in Extras)
            json[name] = value?.DeepClone();
        json["plans"] = Plans.ToJsonArray(plan => plan.DeepClone());
        return json;
    }
}

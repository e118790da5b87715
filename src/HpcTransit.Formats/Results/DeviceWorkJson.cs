using System.Text.Json.Nodes;
using HpcTransit.Solving;

namespace HpcTransit.Formats.Results;

/// <summary>A GPU's part in a solve, as results and the runs of a sweep hold it.</summary>
internal static class DeviceWorkJson
{
    private const string Name = "device";

    /// <summary>Adds the member, if the solve had a device.</summary>
    public static JsonObject WithDeviceOf(this JsonObject json, SolveOutcome outcome)
    {
        if (outcome.Device is not { } device)
            return json;
        json[Name] = new JsonObject
        {
            ["name"] = device.Name,
            ["role"] = device.Role,
            ["evaluations"] = device.Evaluations,
            ["share"] = (double)device.Evaluations / Math.Max(1, outcome.Evaluations),
            ["scored"] = device.Scored,
            ["used"] = device.Used,
        };
        return json;
    }

    public static DeviceWork? Read(JsonNode json) => json[Name] is not { } device ? null : new(device.Text("name"), device.Text("role"))
    {
        Evaluations = (long)device.Member("evaluations"),
        Scored = (long)device.Member("scored"),
        Used = (long)device.Member("used"),
    };
}

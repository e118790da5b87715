using System.Text.Json.Nodes;
using HpcTransit.Formats.Export;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Reports;

namespace HpcTransit.Cli.Running;

/// <summary>Fills the folder of <c>--out</c>. The result goes first, so that no trouble with a later file can lose it.</summary>
internal static class ResultFolder
{
    public static void Save(string folder, CommandResult result, JsonObject json, Action<string> note)
    {
        Write(ResultDocument.FileName, output => ResultDocument.Write(output, json));
        foreach (ResultFile file in result.Files)
            Write(file.Name, file.Write);
        foreach ((string name, Action<TextWriter> write) in GeoJson(result, json, note))
            Write(name, write);
        if (result.HasReport)
            Write(HtmlReport.FileName, output => HtmlReport.Write(output, json, result.Scenario, result.Streets, result.Summary));
        note(result.HasReport
            ? $"Saved in {folder}; open {Path.Combine(folder, HtmlReport.FileName)} to see it"
            : $"Saved in {folder}");

        void Write(string name, Action<TextWriter> write) => OutputFile.WriteText(Path.Combine(folder, name), write);
    }

    // Single lines can be compared on one map, but whole networks would hide each other: of those, the first is written.
    private static IEnumerable<(string Name, Action<TextWriter> Write)> GeoJson(CommandResult result, JsonObject json,
        Action<string> note)
    {
        JsonNode[] plans = [.. json.Items("plans").Where(plan => (plan["lines"] ?? plan["stations"]) is JsonArray { Count: > 0 })];
        if (result.Scenario is null || plans.Length == 0)
            return [];
        Network network = result.Streets ?? result.Scenario.Network;
        StoredResult first = StoredResult.Of(json, plans[0], network);
        if (first.Network.Coordinates == CoordinateKind.Geographic)
            return GeoJsonExport.Layers(first.IsOneLine ? [.. plans.Select(plan => StoredResult.Of(json, plan, network))] : [first]);
        note("No GeoJSON is written, as the scenario has no latitudes and longitudes.");
        return [];
    }
}

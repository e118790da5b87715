using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Export;

public sealed class DamagedResultTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("lintim")]
    [InlineData("gtfs")]
    [InlineData("geojson")]
    public void DamagedResultsAreWrittenOrRefused(string format)
    {
        JsonNode whole = format == "lintim"
            ? Tool.Json("lineplan", SmallLinTim.WriteTo(_folder), "--objective", "cost")
            : SmallTown.Evaluate(_folder);
        string[] scraps = ["null", "[]", "{}", "-1", "1e999", "\"x\"", "[null]", "true", "2"];
        var random = new Random(6);
        int refused = 0;
        for (int round = 0; round < 120; round++)
        {
            JsonNode damaged = whole.DeepClone();
            JsonNode[] parts = [.. Descendants(damaged)];
            JsonNode part = parts[random.Next(parts.Length)], scrap = JsonNode.Parse(scraps[random.Next(scraps.Length)]);
            if (part.Parent is JsonArray items)
                items[part.GetElementIndex()] = scrap;
            else
                part.Parent[part.GetPropertyName()] = scrap;

            string file = _folder.Write("damaged.json", damaged.ToJsonString());
            ToolRun run = Tool.Run("export", file, "--format", format, "--out", _folder["exported.file"]);
            Assert.True(run.ExitCode is 0 or 2, run.Error);
            refused += run.ExitCode / 2;
        }

        Assert.InRange(refused, 10, 110);
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node as JsonArray ?? (node as JsonObject)?.Select(member => member.Value) ?? []).OfType<JsonNode>()
            .SelectMany(child => Descendants(child).Prepend(child));
}

using System.Text.Json.Nodes;
using HpcTransit.Design.Resuming;
using HpcTransit.Model;

namespace HpcTransit.Formats.Results;

/// <summary>
/// <c>checkpoint.json</c>: what a design was asked, its search state, and its best plan. The plan stands as in
/// <c>result.json</c>, so the file serves wherever a plan file does.
/// </summary>
internal sealed record CheckpointFile(WorkManifest Manifest, SearchState State)
{
    public const string Name = "checkpoint.json";

    // The schema is that of the plan too, so the state has a version of its own. The first is not written.
    private const int Schema = 1;
    private const string StateVersion = "stateVersion";

    /// <exception cref="InputException">The file is damaged, or from a later release.</exception>
    public static CheckpointFile Read(string path) => SavedJson.Read(path, Schema, json =>
    {
        int version = (int?)json[StateVersion] ?? SearchStateCodec.FirstVersion;
        if (version > SearchStateCodec.LatestVersion)
            throw new InputException(path, null, $"its search state has version {version}, which needs a later release of this program.");
        WorkManifest manifest = WorkManifest.From(json.Member("design"));
        string state = json.Text("state");
        return json.Text("digest") == Digest(manifest, state, version)
            ? new CheckpointFile(manifest, SearchStateCodec.Decode(Convert.FromBase64String(state), version))
            : null;
    }) ?? throw new InputException(path, null, "this checkpoint is damaged. Leave out --resume to start afresh.");

    public void Write(string path, Plan best, Network network)
    {
        string state = Convert.ToBase64String(SearchStateCodec.Encode(State));
        int version = SearchStateCodec.VersionOf(State);
        var json = new JsonObject
        {
            ["design"] = Manifest.ToJson(),
            ["plans"] = new JsonArray(new JsonObject
            {
                ["title"] = "Best so far",
                ["lines"] = best.Lines.ToJsonArray(line => SavedLines.ToJson(line, network)),
            }),
            ["digest"] = Digest(Manifest, state, version),
            ["state"] = state,
        };
        if (version != SearchStateCodec.FirstVersion)
            json[StateVersion] = version;
        SavedJson.Write(path, Schema, json);
    }

    private static string Digest(WorkManifest manifest, string state, int version) =>
        Fingerprint.Of(version == SearchStateCodec.FirstVersion ? [manifest.Id, state] : [manifest.Id, state, $"{version}"]);
}

using System.Text.Json.Nodes;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Solving;
using HpcTransit.Sweeps;

namespace HpcTransit.Formats.Sweeps;

/// <summary>
/// A sweep on disk: <c>sweep.json</c>, written once, and a file in <c>runs/</c> for each finished run. Every file appears
/// whole, by renaming, so any number of processes on any machines can share the folder without a lock.
/// </summary>
internal sealed class SweepFolder
{
    private const int Schema = 1;
    private const string ManifestName = "sweep.json";

    private readonly string _path, _id;

    private SweepFolder(string path, WorkManifest manifest) => (_path, Manifest, _id) = (path, manifest, manifest.Id);

    public WorkManifest Manifest { get; }

    /// <summary>The folder, or null if it holds no sweep yet.</summary>
    /// <exception cref="InputException">It holds a different sweep.</exception>
    public static SweepFolder? Open(string path, WorkManifest asked)
    {
        string file = Path.Combine(path, ManifestName);
        if (!File.Exists(file))
            return null;
        WorkManifest manifest = SavedJson.Read(file, Schema, WorkManifest.From)
            ?? throw new InputException(file, null, "this is not a sweep as hpctransit saves it. Use another --out folder.");
        return manifest.DifferenceFrom(asked) is { } difference
            ? throw new InputException(path, null, $"this folder holds a different sweep: {difference}. Use another --out folder.")
            : new SweepFolder(path, manifest);
    }

    /// <summary>Starts a sweep. Of several processes that do so at once, the first sets the defaults for all.</summary>
    public static SweepFolder Create(string path, WorkManifest manifest)
    {
        string file = Path.Combine(path, ManifestName), draft = $"{file}.{Guid.NewGuid():N}.tmp";
        SavedJson.Write(draft, Schema, manifest.ToJson());
        try
        {
            File.Move(draft, file, overwrite: false);
        }
        catch (IOException) when (File.Exists(file))
        {
            File.Delete(draft);
        }

        return Open(path, manifest)!;
    }

    public void Save(SweepRun run, Network network) => SavedJson.Write(PathOf(run.Key), Schema, new JsonObject
    {
        ["sweep"] = _id,
        ["run"] = NameOf(run.Key),
        ["stoppedBy"] = ResultDocument.NameOf(run.Outcome.StoppedBy),
        ["backend"] = run.Outcome.Backend is { } backend ? ResultDocument.NameOf(backend) : null,
        ["evaluations"] = run.Outcome.Evaluations,
        ["seconds"] = run.Outcome.Seconds,
        ["warnings"] = run.Outcome.Warnings.ToJsonArray(warning => warning),
        ["reason"] = run.Outcome.Reason,
        ["value"] = run.Value,
        ["lines"] = run.Plan?.Lines.ToJsonArray(line => SavedLines.ToShortJson(line, network)),
    }.WithDeviceOf(run.Outcome));

    /// <summary>The run, or null if it is not there. A file that is damaged, or another sweep's, counts as not there.</summary>
    public SweepRun? Load(RunKey key, Network network, Action<string> warn)
    {
        string file = PathOf(key);
        if (!File.Exists(file))
            return null;
        SweepRun? run = SavedJson.Read(
            file, Schema, json => json.Text("sweep") == _id && json.Text("run") == NameOf(key) ? RunOf(json, key, network) : null);
        if (run is null)
            warn($"{file} is damaged or belongs to another sweep, so that run counts as missing.");
        return run;
    }

    private static SweepRun RunOf(JsonNode json, RunKey key, Network network)
    {
        double? value = (double?)json["value"];
        var outcome = new SolveOutcome(
            value is null ? SolveStatus.Infeasible : SolveStatus.Feasible, SavedJson.Named<StopReason>(json.Text("stoppedBy")))
        {
            Backend = (string?)json["backend"] is { } backend ? SavedJson.Named<Backend>(backend) : null,
            Device = DeviceWorkJson.Read(json),
            Evaluations = (long)json.Member("evaluations"),
            Seconds = json.Number("seconds"),
            Warnings = [.. json.Items("warnings").Select(warning => warning.GetValue<string>())],
            Reason = (string?)json["reason"],
        };
        Plan? plan = json["lines"] is null ? null : new Plan(json.Items("lines").Select(line => SavedLines.Read(line, network)));
        return new SweepRun(key, outcome, plan, value);
    }

    private static string NameOf(RunKey key) => $"round{key.Round}-point{key.Point + 1}-run{key.Repeat + 1}";

    private string PathOf(RunKey key) => Path.Combine(_path, "runs", NameOf(key) + ".json");
}

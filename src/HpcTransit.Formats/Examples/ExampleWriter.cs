using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Examples;

/// <summary>Saves an example's files without costing the user any of theirs.</summary>
internal static class ExampleWriter
{
    private static readonly string[] OptionalFiles =
        ["scenario.json", "zones.geojson", "pool.csv", "fleet.csv", "streets", "nodes.csv", "demand.csv"];

    /// <summary>Writes nothing if a file of the same name differs, unless it may be replaced.</summary>
    public static void Save(IReadOnlyList<InputFile> files, string folder, bool mayReplace, Action<string> warn)
    {
        OutputFile.PrepareFolder(folder);
        string[] different = [.. files.Where(file => Differs(file, Path.Combine(folder, file.Name))).Select(file => file.Name)];
        if (different.Length > 0 && !mayReplace)
            throw new InputException(folder, null,
                $"it already holds a different {string.Join(", ", different)}. Choose another --out, or add --force.");
        OutputFile.WriteAll(files.Select((string, Action<Stream>) (file) =>
            (Path.Combine(folder, file.Name), output => output.Write(file.ReadAllBytes()))));
        foreach (string name in OptionalFiles.Except(files.Select(file => file.Name))
            .Where(name => Path.Exists(Path.Combine(folder, name))))
            warn($"{Path.Combine(folder, name)} is not part of this example, but will be read with it.");
    }

    private static bool Differs(InputFile file, string path) =>
        File.Exists(path)
            && (new FileInfo(path).Length != file.Length || !File.ReadAllBytes(path).AsSpan().SequenceEqual(file.ReadAllBytes()));
}

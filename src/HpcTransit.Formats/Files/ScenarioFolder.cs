namespace HpcTransit.Formats.Files;

/// <summary>The files of a scenario, wherever they are kept.</summary>
/// <param name="Path">How messages name the folder.</param>
/// <param name="Files">The files directly in it, by name.</param>
/// <param name="Subfolder">Opens a folder inside it, or gives null if there is none of that name.</param>
internal sealed record ScenarioFolder(string Path, IReadOnlyList<InputFile> Files, Func<string, ScenarioFolder?> Subfolder)
{
    public static ScenarioFolder At(string path)
    {
        if (!Directory.Exists(path))
            throw new InputException(path, null, File.Exists(path) ? "a scenario is a folder, not a file." : "there is no such folder.");
        return new ScenarioFolder(
            path,
            [.. Directory.EnumerateFiles(path).Order(StringComparer.Ordinal).Select(InputFile.At)],
            name => System.IO.Path.Combine(path, name) is var inner && Directory.Exists(inner) ? At(inner) : null);
    }

    /// <summary>A folder of files that are not on disk, each under its path from the folder, with forward slashes.</summary>
    public static ScenarioFolder Of(string path, IReadOnlyList<(string Name, InputFile File)> entries) => new(
        path,
        [.. entries.Where(entry => !entry.Name.Contains('/')).OrderBy(entry => entry.Name, StringComparer.Ordinal).Select(entry => entry.File)],
        name =>
        {
            (string, InputFile)[] inner = [.. entries
                .Where(entry => entry.Name.StartsWith(name + "/", StringComparison.OrdinalIgnoreCase))
                .Select(entry => (entry.Name[(name.Length + 1)..], entry.File))];
            return inner.Length > 0 ? Of($"{path}/{name}", inner) : null;
        });

    /// <summary>The one file whose name is one of these, else ends with one, in any case; null if none does.</summary>
    public InputFile? Find(params string[] endings)
    {
        InputFile[] found = [.. Files.Where(file => endings.Contains(file.Name, StringComparer.OrdinalIgnoreCase))];
        if (found.Length == 0)
            found = [.. Files.Where(file => endings.Any(end => file.Name.EndsWith(end, StringComparison.OrdinalIgnoreCase)))];
        return found.Length <= 1
            ? found.FirstOrDefault()
            : throw new InputException(Path, null, $"it holds both {found[0].Name} and {found[1].Name}; keep one scenario in a folder.");
    }

    public InputFile Require(params string[] endings) =>
        Find(endings) ?? throw new InputException(Path, null, $"it has no {endings[0]}.");
}

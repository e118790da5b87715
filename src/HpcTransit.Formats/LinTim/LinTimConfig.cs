using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.LinTim;

/// <summary>The settings of <c>Config.cnf</c> and its includes, a later one replacing an earlier, and the files they name.</summary>
internal sealed class LinTimConfig
{
    public const string FileName = "Config.cnf";
    public const string BasisFolder = "basis";

    // A data set has about five. Counting them all, not their depth, also stops includes that fan out.
    private const int MostIncludes = 64;

    private readonly Dictionary<string, LinTimRow> _settings = new(StringComparer.OrdinalIgnoreCase);
    private readonly ScenarioFolder _basis;
    private readonly ReadContext _context;
    private int _includes;

    public LinTimConfig(ScenarioFolder basis, ReadContext context)
    {
        (_basis, _context) = (basis, context);
        if (Locate(basis, FileName) is var (folder, file))
            Read(folder, file);
    }

    /// <summary>The file at a path relative to a folder, and the folder that holds it; null if there is none.</summary>
    public static (ScenarioFolder Folder, InputFile File)? Locate(ScenarioFolder from, string path)
    {
        if (path.Contains('\0'))
            return null;
        if (Path.IsPathRooted(path))
        {
            if (!Directory.Exists(from.Path))
                return null;
            path = Path.GetRelativePath(from.Path, path);
        }

        string[] steps = [.. path.Split('/', '\\').Where(step => step is not ("" or "."))];
        ScenarioFolder? folder = steps.SkipLast(1).Aggregate((ScenarioFolder?)from, (at, step) => at?.Subfolder(step));
        InputFile? file = folder?.Files
            .Where(file => file.Name.Equals(steps.LastOrDefault(), StringComparison.OrdinalIgnoreCase))
            .MinBy(file => file.Name != steps[^1]);
        return file is null ? null : (folder!, file);
    }

    public double? Amount(string name) => _settings.TryGetValue(name, out LinTimRow row) ? row.Amount(1, $"value of {name}") : null;

    public double? Positive(string name) =>
        Amount(name) is var value and not 0 ? value : throw _settings[name].Error($"{name} must be above 0.");

    /// <summary>A conversion factor; where it is not set, 1, which is said.</summary>
    public double Factor(string name, string assumption)
    {
        if (Positive(name) is { } factor)
            return factor;
        _context.Warn($"{_basis.Path}: no config sets {name}, so {assumption}.");
        return 1;
    }

    public bool? Flag(string name) => !_settings.TryGetValue(name, out LinTimRow row) ? null
        : bool.TryParse(row.Cells[1], out bool flag) ? flag
        : throw row.Error($"{name} is '{row.Cells[1]}'; write true or false.");

    /// <summary>The file that a setting names, else the one of the usual name; null if the data set has none.</summary>
    public InputFile? FindFile(string setting, string usualName)
    {
        // Paths start at the data set's folder, whose basis folder may have been copied out or renamed.
        const string InBasis = BasisFolder + "/";
        string path = _settings.TryGetValue(setting, out LinTimRow row) ? row.Cells[1] : InBasis + usualName;
        string relative = path.StartsWith(InBasis, StringComparison.Ordinal) ? path[InBasis.Length..] : Path.Combine("..", path);
        return Locate(_basis, relative)?.File
            ?? (relative == usualName ? null : throw row.Error($"{setting} names '{path}', but there is no such file."));
    }

    public InputFile RequireFile(string setting, string usualName) =>
        FindFile(setting, usualName) ?? throw new InputException(_basis.Path, null, $"it has no {usualName}.");

    private void Read(ScenarioFolder folder, InputFile file)
    {
        // Devices and pipes have no length, and reading one might never end.
        if (file.Length == 0)
            return;
        foreach (LinTimRow row in LinTimRow.All(file, _context).ToList())
        {
            if (row.Cells.Length < 2)
                throw row.Error("a setting is a name, a semicolon and a value.");
            string name = row.Cells[0], value = string.Join(';', row.Cells[1..]).TrimEnd(';').Trim('"');
            if (name is "include" or "include_if_exists")
                Include(folder, row, value);
            else
                _settings[name] = row with { Cells = [name, value] };
        }
    }

    private void Include(ScenarioFolder from, LinTimRow row, string path)
    {
        if (++_includes > MostIncludes)
        {
            throw new InputException(
                _basis.Path, null, $"more than {MostIncludes} includes were followed, the last in {row.File.Name}, line {row.Line}. "
                + "Do its config files include each other?");
        }

        if (Locate(from, path) is var (folder, file))
            Read(folder, file);
        else if (row.Cells[0] == "include")
            _context.Warn($"{row.File.Path}, line {row.Line}: '{path}' is missing; LinTim's usual settings stand in for it.");
    }
}

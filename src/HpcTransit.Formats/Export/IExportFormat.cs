namespace HpcTransit.Formats.Export;

/// <summary>A format that <c>export</c> writes. A class that implements this is found by itself.</summary>
internal interface IExportFormat
{
    /// <summary>What <c>--format</c> calls it.</summary>
    string Name { get; }

    /// <summary>Writes a plan to a file or folder, and gives the paths of the files written.</summary>
    IReadOnlyList<string> Write(StoredResult result, string path, Action<string> warn);
}

internal static class ExportFormats
{
    public static IReadOnlyList<IExportFormat> All { get; } = [.. typeof(IExportFormat).Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IExportFormat)))
        .Select(type => (IExportFormat)Activator.CreateInstance(type)!)
        .OrderBy(format => format.Name, StringComparer.Ordinal)];

    /// <summary>Whether <c>--out</c> names a file, as opposed to a folder.</summary>
    public static bool NamesFile(string path) => !Directory.Exists(path) && (Path.HasExtension(path) || File.Exists(path));
}

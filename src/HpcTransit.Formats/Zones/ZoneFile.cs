using System.Text.RegularExpressions;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;

namespace HpcTransit.Formats.Zones;

/// <summary>Finds and opens the map of a scenario's zones.</summary>
internal static partial class ZoneFile
{
    /// <summary>The maps in a folder whose names speak of zones.</summary>
    public static InputFile[] Named(ScenarioFolder folder) => [.. folder.Files.Where(file => ZoneName().IsMatch(file.Name))];

    public static bool IsPresent(ScenarioFolder folder, ReadContext context) =>
        context.Options.ZonesFile is not null || Named(folder).Length > 0;

    public static bool IsMap(InputFile file) => Has(file, ".geojson") || Has(file, ".shp");

    /// <summary>The file of <c>--zones</c>, else the one among the candidates; null where there is none.</summary>
    public static FeatureLayer? Open(ScenarioFolder folder, IReadOnlyList<InputFile> candidates, ReadContext context)
    {
        if (context.Options.ZonesFile is { } path)
        {
            InputFile given = InputFile.At(path);
            string[] beside =
                Directory.GetFiles(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileNameWithoutExtension(path) + ".*");
            return Read(given, [.. beside.Select(InputFile.At)], context);
        }

        InputFile? file = candidates.FirstOrDefault(file => file.Name.Equals("zones.geojson", StringComparison.OrdinalIgnoreCase));
        if (file is null && candidates.Count > 1)
            throw new InputException(
                folder.Path, null, $"both {candidates[0].Name} and {candidates[1].Name} may be the zones; choose with --zones.");
        file ??= candidates.SingleOrDefault();
        return file is null ? null : Read(file, folder.Files, context);
    }

    private static FeatureLayer Read(InputFile file, IReadOnlyList<InputFile> siblings, ReadContext context) =>
        Has(file, ".shp") ? ShapefileReader.Read(file, siblings, context) : GeoJsonReader.Read(file, context);

    private static bool Has(InputFile file, string extension) => file.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"((^|[^a-z])(zon|taz)|zones).*\.(geojson|shp)$|zones\.json$", RegexOptions.IgnoreCase)]
    private static partial Regex ZoneName();
}

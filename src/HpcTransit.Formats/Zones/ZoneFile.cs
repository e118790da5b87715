using System.Text.RegularExpressions;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Zones;

/// <summary>Knows the file of a scenario's zones by its name, and opens it whatever its format.</summary>
internal static partial class ZoneFile
{
    private static readonly string[] Companions = [".dbf", ".shx", ".prj", ".cpg"];

    /// <summary>The GeoJSON files and shapefiles in a folder whose names speak of zones.</summary>
    public static InputFile[] Named(ScenarioFolder folder) => [.. folder.Files.Where(file =>
        IsMap(file) ? SpeaksOfZones(file.Name) : file.Name.EndsWith("zones.json", StringComparison.OrdinalIgnoreCase))];

    /// <summary>Likewise the GeoPackages, zips and tables of points. GMNS has its own use for zone.csv.</summary>
    public static InputFile[] NamedOthers(ScenarioFolder folder, ReadContext context) => ZoneSearch.Candidates(
        folder with { Files = [.. folder.Files.Where(file => SpeaksOfZones(file.Name) && file.Name != "zone.csv")] }, context);

    public static bool SpeaksOfZones(string name) => ZoneName().IsMatch(name);

    public static bool IsPresent(ScenarioFolder folder, ReadContext context) =>
        context.Options.ZonesFile is not null || Named(folder).Length > 0 || NamedOthers(folder, context).Length > 0;

    public static bool IsMap(InputFile file) => Has(file, ".geojson") || Has(file, ".shp");

    /// <summary>The file of <c>--zones</c>, else the one among the candidates; null where there is none.</summary>
    public static InputFile? Choose(ScenarioFolder folder, IReadOnlyList<InputFile> candidates, ReadContext context) =>
        context.Options.ZonesFile is { } path ? InputFile.At(path)
        : candidates.FirstOrDefault(file => file.Name.Equals("zones.geojson", StringComparison.OrdinalIgnoreCase))
            ?? (candidates.Count > 1 ? throw Ambiguity(folder, candidates) : candidates.SingleOrDefault());

    public static InputException Ambiguity(ScenarioFolder folder, IReadOnlyList<InputFile> files) =>
        new(folder.Path, null, $"both {files[0].Name} and {files[1].Name} may be the zones; choose with --zones.");

    /// <summary>Opens a file of the folder, or one from elsewhere.</summary>
    public static FeatureLayer Read(InputFile file, ScenarioFolder folder, ReadContext context)
    {
        if (Has(file, ".shp"))
            return ShapefileReader.Read(file, Beside(file, folder), context);
        if (Has(file, ".gpkg") || SqliteImage.Holds(file))
            return ReadPackage(file, folder, context);
        if (Has(file, ".zip") && ZipFolder.IsZip(file))
        {
            ScenarioFolder inner = ZoneSearch.Inside(file, context) ?? throw file.Error(null, "it holds no map or table of zones.");
            return Read(ZoneSearch.In(inner, context)!, inner, context);
        }

        return IsJson(file) ? GeoJsonReader.Read(file, context) : PointTable.Read(file, context);
    }

    private static bool IsJson(InputFile file)
    {
        if (Has(file, "json") || Workbook.IsOne(file))
            return Has(file, "json");
        using var text = new StreamReader(file.Open());
        while (text.Peek() >= 0 && char.IsWhiteSpace((char)text.Peek()))
            text.Read();
        return text.Peek() is '{' or '/';
    }

    private static FeatureLayer ReadPackage(InputFile file, ScenarioFolder folder, ReadContext context)
    {
        if (Beside(file, folder).Any(other => other.Name == file.Name + "-wal" && other.Length > 0))
            context.Warn($"{file.Path}: its latest changes, in {file.Name}-wal, are not read. Close the program that has it open.");
        return GeoPackageReader.Read(file, layers => ChooseLayer(layers, file, context));
    }

    private static PackageLayer ChooseLayer(IReadOnlyList<PackageLayer> layers, InputFile file, ReadContext context)
    {
        string listing = $"Its layers are: {string.Join(", ", layers.Select(layer => layer.Name))}.";
        if (context.Options.ZoneLayer is { } wanted)
        {
            return layers.FirstOrDefault(layer => layer.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? throw file.Error(null, $"there is no layer '{wanted}' for --zone-layer. {listing}");
        }

        PackageLayer[] places = [.. layers.Where(layer => !layer.HoldsLines)];
        PackageLayer[] peopled = Array.FindAll(places, layer => ZoneColumns.CountPeople(layer.Columns, context.Options));
        PackageLayer[] likely = peopled.Length > 0 ? peopled : places;
        if (likely.Length > 1 && Array.FindAll(likely, layer => SpeaksOfZones(layer.Name)) is [_] named)
            likely = named;
        if (likely is not [var only])
            throw file.Error(null, likely.Length == 0 ? "it has no layer of polygons or points."
                : $"several layers may be the zones; choose with --zone-layer. {listing}");
        if (places.Length > 1)
            context.Warn($"{file.Path}: the zones are taken from layer '{only.Name}'; --zone-layer names another. {listing}");
        return only;
    }

    private static IReadOnlyList<InputFile> Beside(InputFile file, ScenarioFolder folder)
    {
        if (folder.Files.Contains(file))
            return folder.Files;
        if (!File.Exists(file.Path))
            return [.. Companions.Select(extension => ZipFolder.FileAt(Path.ChangeExtension(file.Path, extension))).OfType<InputFile>()];
        string directory = Path.GetDirectoryName(Path.GetFullPath(file.Path))!;
        return [.. Directory.GetFiles(directory, Path.GetFileNameWithoutExtension(file.Path) + ".*").Select(InputFile.At)];
    }

    private static bool Has(InputFile file, string extension) => file.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex("(^|[^a-z])(zon|taz)|zones", RegexOptions.IgnoreCase)]
    private static partial Regex ZoneName();
}

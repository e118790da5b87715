using System.Buffers.Binary;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Trips;

namespace HpcTransit.Formats.Zones;

/// <summary>Finds the zones among a folder's feeds, streets and trips, by what the files hold.</summary>
internal static class ZoneSearch
{
    private const int ShapeTypeAt = 32, LettersOfAHeader = 2000;

    // The places of an unzipped feed, a network or a saved result, and tables that may be too large to look into for nothing.
    private static readonly string[] OtherFiles =
        ["stops", "shapes", "locations", "nodes", "node", "stations", "lines", "stop_times", "trips", "demand", "zone_flows"];

    /// <summary>The files that hold polygons or points, and are nothing else that is known.</summary>
    public static InputFile[] Candidates(ScenarioFolder folder, ReadContext context) => [.. folder.Files.Where(file =>
        !OtherFiles.Contains(Path.GetFileNameWithoutExtension(file.Name), StringComparer.OrdinalIgnoreCase)
        && HoldsPlaces(file, context.Quiet()))];

    /// <summary>Of several candidates, the one that counts people; of several such, the one that is called zones.</summary>
    public static InputFile? In(ScenarioFolder folder, ReadContext context)
    {
        InputFile[] found = Candidates(folder, context);
        if (found.Length > 1 && Array.FindAll(found, file => CountsPeople(file, folder, context)) is [_, ..] peopled)
            found = peopled;
        if (found.Length > 1 && Array.FindAll(found, file => ZoneFile.SpeaksOfZones(file.Name)) is [var named])
        {
            context.Warn($"{named.Path} is read as the zones, and {found.First(file => file != named).Name} is not. See --zones.");
            return named;
        }

        return found.Length <= 1 ? found.FirstOrDefault() : throw ZoneFile.Ambiguity(folder, found);
    }

    public static bool CountsPeople(InputFile file, ScenarioFolder folder, ReadContext context) => context.Probe(quiet =>
        ZoneColumns.CountPeople(Table.IsNamedAsOne(file) ? TableReader.Read(file, quiet).Header
            : ZoneFile.Read(file, folder, quiet).AttributeNames, context.Options));

    // A damaged file is still the likely zones, and reading it then says what is wrong.
    private static bool HoldsPlaces(InputFile file, ReadContext context) => Path.GetExtension(file.Name).ToLowerInvariant() switch
    {
        ".gpkg" => !context.Probe(_ => GeoPackageReader.Layers(file) is [_, ..] layers && layers.All(layer => layer.HoldsLines)),
        ".shp" => !HoldsLines(file),
        ".geojson" => !context.Probe(quiet => TextFile.Read(file, quiet) is var text && Mentions(text, "LineString") && !HasPlaces(text)),
        ".json" => context.Probe(quiet => TextFile.Read(file, quiet) is var text && Mentions(text, "FeatureCollection") && HasPlaces(text)),
        ".zip" => context.Probe(quiet => IsZippedZones(file, quiet)),
        _ => Table.IsNamedAsOne(file)
            && (Table.FileNames("zones").Contains(file.Name, StringComparer.OrdinalIgnoreCase) || IsPointTable(file, context)),
    };

    private static bool HasPlaces(string json) => Mentions(json, "Polygon") || Mentions(json, "Point");

    private static bool Mentions(string json, string type) => json.Contains(type + '"', StringComparison.Ordinal);

    private static bool HoldsLines(InputFile shapefile)
    {
        using Stream stream = shapefile.Open();
        Span<byte> header = stackalloc byte[ShapeTypeAt + sizeof(int)];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return BinaryPrimitives.ReadInt32LittleEndian(header[ShapeTypeAt..]) is 3 or 13 or 23;
    }

    private static bool IsPointTable(InputFile file, ReadContext context)
    {
        try
        {
            Table table = TableReader.Read(file, context);
            return PointTable.HasPositions(table.Header) && !IsOfAFeed(table.Header)
                && !context.Probe(_ => DemandList.HasPairs(table));
        }
        catch (InputException)
        {
            // Such as one that needs --encoding. Its first words still tell.
            string[] words = TextFile.Head(file, LettersOfAHeader).Split([',', ';', '\t', '|', '\r', '\n']);
            return PointTable.HasPositions(words) && !IsOfAFeed(words);
        }

        static bool IsOfAFeed(IReadOnlyList<string> columns) => FeatureLayer.Find(columns, "stop_id", "trip_id").Any();
    }

    private static bool IsZippedZones(InputFile zip, ReadContext context)
    {
        List<(string Name, InputFile File)> entries = ZipFolder.Entries(zip, InputLimits.UnzippedBytes);
        bool isFeedOrBundle = entries.Exists(entry => entry.File.Name.ToLowerInvariant() is "stop_times.txt" or "stops.txt"
            || entry.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase));
        return !isFeedOrBundle && Inside(zip, context) is not null;
    }

    /// <summary>The folder in a zip that holds polygons or points; null if none does.</summary>
    public static ScenarioFolder? Inside(InputFile zip, ReadContext context) =>
        ZipFolder.Open(zip).Unwrap(folder => Candidates(folder, context).Length > 0);
}

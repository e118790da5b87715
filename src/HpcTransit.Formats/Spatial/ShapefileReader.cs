using System.Buffers.Binary;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Spatial;

/// <summary>
/// Reads a shapefile: its .shp and .dbf, and its .shx, .prj and .cpg where it has them. NetTopologySuite's own reader takes no .shx,
/// so it gives a zone the old shape that an edit left behind, and it refuses a whole file for a decimal comma in the .dbf.
/// </summary>
internal static class ShapefileReader
{
    private const int HeaderBytes = 100, FileCode = 9994, RecordHeaderBytes = 8, IndexEntryBytes = 8;

    public static FeatureLayer Read(InputFile file, IReadOnlyList<InputFile> siblings, ReadContext context)
    {
        InputFile table = Sibling(".dbf") ?? throw file.Error(null, "the .dbf file with its attributes is missing.");
        byte[] shapes = file.ReadAllBytes();
        if (shapes.Length < HeaderBytes || BinaryPrimitives.ReadInt32BigEndian(shapes) != FileCode)
            throw file.Error(null, "this is not a shapefile.");
        List<Dictionary<string, string>?> records = DbaseTable.Read(table, TextOf(Sibling(".cpg")), context);
        List<long> starts = Indexed(Sibling(".shx")?.ReadAllBytes() ?? [], records.Count);
        if (starts.Count == 0 || starts.Exists(start => start < HeaderBytes || start >= shapes.Length))
            starts = InOrder(shapes);
        if (starts.Count != records.Count)
            throw file.Error(null, $"it has {starts.Count:N0} shapes, but its .dbf has {records.Count:N0} records. Is one cut short?");

        var features = new List<Feature>();
        foreach ((int index, Dictionary<string, string>? attributes) in records.Index())
        {
            if (attributes is null)
                continue;
            features.Add(new Feature(
                features.Count + 1,
                ShapeRecord.Read(Content(shapes, starts[index]), Rings.WarnOfOpen(file, context))
                    ?? throw file.Error(null, $"shape {index + 1} is damaged or cut short."),
                attributes));
        }

        if (features.Count < records.Count)
            context.Warn($"{table.Path}: records that are marked as deleted are left out ({records.Count - features.Count:N0}).");
        return new FeatureLayer(file, features, TextOf(Sibling(".prj"))) { MayBeProjected = true };

        InputFile? Sibling(string extension) => siblings.FirstOrDefault(
            other => other.Name.Equals(Path.ChangeExtension(file.Name, extension), StringComparison.OrdinalIgnoreCase));

        string? TextOf(InputFile? small) => small is not null
            && string.Concat(TextFile.Lines(small, context).Select(line => line.Text)).Trim() is { Length: > 0 } text ? text : null;
    }

    /// <summary>Where the .shx has each record start; none if it does not fit. Editing in place leaves gaps and old shapes.</summary>
    private static List<long> Indexed(byte[] index, int count) => index.Length == HeaderBytes + ((long)count * IndexEntryBytes)
        ? [.. Enumerable.Range(0, count).Select(record => Bytes(index, HeaderBytes + (record * IndexEntryBytes)))]
        : [];

    private static List<long> InOrder(byte[] shapes)
    {
        var starts = new List<long>();
        for (long at = HeaderBytes; Content(shapes, at).Length > 0; at += RecordHeaderBytes + Content(shapes, at).Length)
            starts.Add(at);
        return starts;
    }

    /// <summary>As much of a record's content as the file has.</summary>
    private static ReadOnlySpan<byte> Content(byte[] shapes, long start) => shapes.Length - start - RecordHeaderBytes is > 0 and var rest
        ? shapes.AsSpan((int)start + RecordHeaderBytes, (int)Math.Min(rest, Bytes(shapes, (int)start + sizeof(int))))
        : [];

    // Offsets and lengths count words of two bytes.
    private static long Bytes(byte[] file, int offset) => 2L * BinaryPrimitives.ReadUInt32BigEndian(file.AsSpan(offset));
}

using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Spatial;

/// <summary>Reads the attributes of a shapefile from its .dbf, as text.</summary>
internal static class DbaseTable
{
    private const int BlockBytes = 32, CountAt = 4, HeaderSizeAt = 8, RecordSizeAt = 10, LanguageAt = 29;
    private const int NameBytes = 11, TypeAt = 11, WidthAt = 16;
    private const byte EndOfFields = 0x0D, Deleted = (byte)'*';

    /// <summary>Each record's values by the names of their fields; null for a record that is marked as deleted.</summary>
    public static List<Dictionary<string, string>?> Read(InputFile file, string? cpg, ReadContext context)
    {
        byte[] bytes = file.ReadAllBytes();
        if (bytes.Length <= BlockBytes)
            throw Damaged(file);
        long count = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(CountAt));
        int start = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(HeaderSizeAt));
        int size = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(RecordSizeAt));
        if (start <= BlockBytes || start + (count * size) > bytes.Length)
            throw Damaged(file);
        List<Field> fields = Fields(bytes.AsSpan(0, start));
        if (1 + fields.Sum(field => field.Width) > size)
            throw Damaged(file);

        ReadOnlyMemory<byte>[] records = [.. Enumerable.Range(0, (int)count).Select(at => bytes.AsMemory(start + (at * size), size))];
        Encoding encoding = DbaseEncoding.Of(file, AllText(fields, records), cpg, bytes[LanguageAt], context);
        (string Name, Field Field)[] named =
            [.. fields.Select(field => (encoding.GetString(field.Name), field)).DistinctBy(pair => pair.Item1)];
        return [.. records.Select(record => record.Span[0] == Deleted
            ? null
            : named.ToDictionary(pair => pair.Name, pair => pair.Field.Text(record.Span, encoding)))];
    }

    private static InputException Damaged(InputFile file) => file.Error(null, "this is not a dBASE table, or it is damaged or cut short.");

    private static List<Field> Fields(ReadOnlySpan<byte> header)
    {
        var fields = new List<Field>();
        for (int at = BlockBytes, offset = 1; at + BlockBytes <= header.Length && header[at] != EndOfFields; at += BlockBytes)
        {
            fields.Add(new Field(Unpadded(header.Slice(at, NameBytes)).ToArray(), (char)header[at + TypeAt], offset, header[at + WidthAt]));
            offset += fields[^1].Width;
        }

        return fields;
    }

    private static byte[] AllText(List<Field> fields, ReadOnlyMemory<byte>[] records)
    {
        var text = new List<byte>();
        foreach (Field field in fields)
        {
            text.AddRange([.. field.Name, (byte)'\n']);
            foreach (ReadOnlyMemory<byte> record in field.Type == 'C' ? records : [])
                text.AddRange([.. Unpadded(field.In(record.Span)), (byte)'\n']);
        }

        return [.. text];
    }

    private static ReadOnlySpan<byte> Unpadded(ReadOnlySpan<byte> cell) =>
        (cell.IndexOf((byte)0) is >= 0 and var end ? cell[..end] : cell).Trim((byte)' ');

    private sealed record Field(byte[] Name, char Type, int Offset, int Width)
    {
        public ReadOnlySpan<byte> In(ReadOnlySpan<byte> record) => record.Slice(Offset, Width);

        public string Text(ReadOnlySpan<byte> record, Encoding encoding) => (Type, Width) switch
        {
            ('N' or 'F', _) => Number(Encoding.ASCII.GetString(Unpadded(In(record)))),

            // FoxPro stores these two as bits.
            ('I', sizeof(int)) => Feature.AsText(BinaryPrimitives.ReadInt32LittleEndian(In(record))),
            ('B', sizeof(double)) => Feature.AsText(BinaryPrimitives.ReadDoubleLittleEndian(In(record))),
            _ => encoding.GetString(Unpadded(In(record))),
        };

        // Stars stand for no value. A number has no marks between thousands, so a comma is the writer's decimal mark.
        private static string Number(string cell) => cell.StartsWith('*') ? ""
            : decimal.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
                ? Feature.AsText(number)
                : cell;
    }
}

using System.Buffers.Binary;
using System.Text;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;

namespace HpcTransit.Tests.Support;

/// <summary>Writes a shapefile byte by byte, in forms that no library would. Its fields are the number ID and the text NAME.</summary>
internal sealed class ShapefileSketch
{
    private const int Width = 24;
    private readonly List<byte> _shapes = [0, 0, 0x27, 0x0A, .. new byte[96]], _index = [.. new byte[100]], _records = [];

    public Encoding Encoding { get; init; } = Encoding.UTF8;

    public byte Language { get; init; }

    public string Cpg { get; init; } = "";

    /// <summary>A clockwise ring, as x and y in turn.</summary>
    public static double[] Square(double low, double high) => [low, low, low, high, high, high, high, low, low, low];

    /// <summary>A polygon of a type such as 5, or 15 with heights and no measures. With no rings it is a null shape.</summary>
    public ShapefileSketch Add(string id, string name = "", int type = 5, bool isDeleted = false, params double[][] rings)
    {
        int points = rings.Sum(ring => ring.Length / 2);
        _index.AddRange([.. Words(_shapes.Count), 0, 0, 0, 0]);
        _records.AddRange([(byte)(isDeleted ? '*' : ' '), .. Padded(id, Width, ' '), .. Padded(name, Width, ' ')]);
        int[] counts = [rings.Length, points, .. rings.Select((_, at) => rings[..at].Sum(ring => ring.Length / 2))];
        return Unindexed(rings.Length == 0 ? [0, 0, 0, 0] :
        [
            (byte)type, .. new byte[35], .. counts.SelectMany(BitConverter.GetBytes),
            .. rings.SelectMany(ring => ring).SelectMany(BitConverter.GetBytes), .. new byte[type == 5 ? 0 : 16 + (8 * points)],
        ]);
    }

    /// <summary>A record that the .shx does not point to, as editing leaves.</summary>
    public ShapefileSketch Unindexed(byte[] content)
    {
        _shapes.AddRange([0, 0, 0, 0, .. Words(content.Length), .. content]);
        return this;
    }

    public FeatureLayer Read(Reading reading)
    {
        byte[] table =
        [
            3, 0, 0, 0, .. BitConverter.GetBytes(_records.Count / (1 + (2 * Width))), 97, 0, 1 + (2 * Width), .. new byte[18],
            Language, 0, 0, .. Field("ID", 'N'), .. Field("NAME", 'C'), 0x0D, .. _records,
        ];
        InputFile[] others = [Reading.File("z.dbf", table), Reading.File("z.shx", [.. _index]), Reading.File("z.cpg", Cpg)];
        return ShapefileReader.Read(Reading.File("z.shp", [.. _shapes]), others, reading.Context);
    }

    private static byte[] Words(int bytes) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(bytes / 2));

    private byte[] Field(string name, char type) => [.. Padded(name, 11, '\0'), (byte)type, 0, 0, 0, 0, Width, .. new byte[15]];

    private byte[] Padded(string text, int width, char pad) =>
        [.. Encoding.GetBytes(text), .. Enumerable.Repeat((byte)pad, width - Encoding.GetByteCount(text))];
}

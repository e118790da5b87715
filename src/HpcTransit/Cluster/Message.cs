using System.Runtime.InteropServices;

namespace HpcTransit.Cluster;

/// <summary>The bytes that ranks send each other and that checkpoints hold.</summary>
internal static class Message
{
    public static byte[] Of(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var output = new BinaryWriter(bytes);
        write(output);
        return bytes.ToArray();
    }

    public static BinaryReader Open(byte[] message) => new(new MemoryStream(message));

    public static void WriteList<T>(this BinaryWriter output, IReadOnlyCollection<T> items, Action<T> write)
    {
        output.Write7BitEncodedInt(items.Count);
        foreach (T item in items)
            write(item);
    }

    public static T[] ReadList<T>(this BinaryReader input, Func<T> read) =>
        [.. Enumerable.Range(0, input.Read7BitEncodedInt()).Select(_ => read())];

    public static void WriteValues<T>(this BinaryWriter output, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        output.Write7BitEncodedInt(values.Length);
        output.Write(MemoryMarshal.AsBytes(values));
    }

    public static T[] ReadValues<T>(this BinaryReader input)
        where T : unmanaged
    {
        var values = new T[input.Read7BitEncodedInt()];
        input.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}

using System.Reflection;
using System.Runtime.InteropServices;
using PureHDF;

namespace HpcTransit.Formats.Omx;

/// <summary>
/// Gets big-endian numbers past PureHDF, which refuses them and does not tell a type's byte order. So its description of the type
/// is reached by reflection, and is made to say little-endian for one read.
/// </summary>
internal static class Hdf5ByteOrder
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The values that <paramref name="read"/> gives, in this machine's byte order.</summary>
    public static T[] Corrected<T>(IH5DataType type, Func<T[]> read)
        where T : struct
    {
        object? message =
            type.GetType().GetFields(Members).FirstOrDefault(field => field.FieldType.Name == "DatatypeMessage")?.GetValue(type);
        object? bits = message?.GetType().GetProperty("BitField", Members)?.GetValue(message);
        PropertyInfo? order = bits?.GetType().GetProperty("ByteOrder", Members);
        if (order?.GetValue(bits) is not Enum stored || stored.ToString() != "BigEndian")
            return read();
        order.SetValue(bits, Enum.Parse(order.PropertyType, "LittleEndian"));
        try
        {
            T[] values = read();
            foreach (ref T value in values.AsSpan())
                MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
            return values;
        }
        finally
        {
            order.SetValue(bits, stored);
        }
    }
}

using System.Numerics;
using HpcTransit.Formats.Spatial;
using PureHDF;

namespace HpcTransit.Formats.Omx;

/// <summary>Reads HDF5 values in the type they are stored in, as the library copies bits and converts nothing.</summary>
internal static class Hdf5Values
{
    public static double[] Numbers(IH5Dataset dataset, PureHDF.Selections.Selection? part = null) =>
        Numbers(new Source(dataset, dataset.Type, part));

    public static string[] Texts(IH5Dataset dataset) => Texts(new Source(dataset, dataset.Type, null));

    /// <summary>An attribute of one value, as text; null if there is none.</summary>
    public static string? Attribute(IH5Dataset dataset, string name) =>
        dataset.Attributes().FirstOrDefault(attribute => attribute.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            is { Space.Type: not H5DataspaceType.Null } found
        && (IsText(found.Type) || found.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint)
        && Texts(new Source(found, found.Type, null)) is [var only] ? only : null;

    /// <summary>A number as a dataset would store it, which for a narrow float is not quite the number.</summary>
    public static double AsStored(double value, IH5Dataset dataset) => (dataset.Type.Class, dataset.Type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => (float)value,
        (H5DataTypeClass.FloatingPoint, 2) => (double)(Half)value,
        _ => value,
    };

    private static bool IsText(IH5DataType type) => type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;

    private static string[] Texts(Source source) => IsText(source.Type)
        ? Array.ConvertAll(source.Values<string?>(), text => text?.Trim(' ', '\0') ?? "")
        : Array.ConvertAll(Numbers(source), number => Feature.AsText(number));

    private static double[] Numbers(Source source) => (source.Type.Class, source.Type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => source.Read<double>(),
        (H5DataTypeClass.FloatingPoint, 4) => source.Read<float>(),
        (H5DataTypeClass.FloatingPoint, 2) => source.Read<Half>(),
        (H5DataTypeClass.FixedPoint, 8) => source.Type.FixedPoint.IsSigned ? source.Read<long>() : source.Read<ulong>(),
        (H5DataTypeClass.FixedPoint, 4) => source.Type.FixedPoint.IsSigned ? source.Read<int>() : source.Read<uint>(),
        (H5DataTypeClass.FixedPoint, 2) => source.Type.FixedPoint.IsSigned ? source.Read<short>() : source.Read<ushort>(),
        (H5DataTypeClass.FixedPoint, 1) => source.Type.FixedPoint.IsSigned ? source.Read<sbyte>() : source.Read<byte>(),
        _ => throw new InvalidDataException($"It holds values of type {source.Type.Class} ({source.Type.Size} bytes), which are not read."),
    };

    private sealed record Source(object Holder, IH5DataType Type, PureHDF.Selections.Selection? Part)
    {
        public T[] Values<T>() => Holder is IH5Dataset dataset ? dataset.Read<T[]>(Part) : ((IH5Attribute)Holder).Read<T[]>();

        public double[] Read<T>()
            where T : struct, INumberBase<T> => Array.ConvertAll(Hdf5ByteOrder.Corrected(Type, Values<T>), double.CreateChecked);
    }
}

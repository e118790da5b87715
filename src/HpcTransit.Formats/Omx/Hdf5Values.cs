using System.Globalization;
using System.Numerics;
using PureHDF;

namespace HpcTransit.Formats.Omx;

/// <summary>Reads HDF5 values in the type they are stored in, as the library copies bits and converts nothing.</summary>
internal static class Hdf5Values
{
    public static double[] Numbers(IH5Dataset dataset, PureHDF.Selections.Selection? part = null) =>
        Numbers(dataset.Type, new Source(dataset, part));

    public static double? NumberAttribute(IH5Dataset dataset, string name) =>
        dataset.AttributeExists(name)
            && dataset.Attribute(name) is { Type.Class: H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint } value
        && Numbers(value.Type, new Source(value, null)) is [var number]
            ? number
            : null;

    public static string[] Texts(IH5Dataset dataset) => dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
        ? Array.ConvertAll(dataset.Read<string[]>(), text => text.Trim(' ', '\0'))
        : Array.ConvertAll(Numbers(dataset), number =>
            number.ToString(double.IsInteger(number) ? "F0" : "R", CultureInfo.InvariantCulture));

    private static double[] Numbers(IH5DataType type, Source source) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => source.Read<double>(),
        (H5DataTypeClass.FloatingPoint, 4) => source.Read<float>(),
        (H5DataTypeClass.FloatingPoint, 2) => source.Read<Half>(),
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? source.Read<long>() : source.Read<ulong>(),
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? source.Read<int>() : source.Read<uint>(),
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? source.Read<short>() : source.Read<ushort>(),
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? source.Read<sbyte>() : source.Read<byte>(),
        _ => throw new InvalidDataException($"It holds values of type {type.Class} in place of numbers."),
    };

    private readonly record struct Source(object Holder, PureHDF.Selections.Selection? Part)
    {
        public double[] Read<T>()
            where T : INumberBase<T> => Array.ConvertAll(
            Holder is IH5Dataset dataset ? dataset.Read<T[]>(Part) : ((IH5Attribute)Holder).Read<T[]>(), double.CreateChecked);
    }
}

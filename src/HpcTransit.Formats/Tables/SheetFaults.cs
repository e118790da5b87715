using System.Globalization;
using System.Xml;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>
/// The cells of an xlsx sheet that hold an error, such as #REF!, or a formula never worked out. The workbook library
/// gives both as empty, which a matrix would take for no trips.
/// </summary>
internal sealed class SheetFaults
{
    /// <summary>The text of each error, by row from 1 and column from 0.</summary>
    public Dictionary<(int Row, int Column), string> Errors { get; } = [];

    public Tally Uncalculated { get; } = new();

    public static SheetFaults Of(List<(string Name, InputFile File)> parts, int sheet)
    {
        var faults = new SheetFaults();
        if (Part("xl/workbook.xml") is not { } book || Part("xl/_rels/workbook.xml.rels") is not { } relations)
            return faults;
        string? id = Elements(book, "sheet").Select(RelationId).ElementAtOrDefault(sheet);
        string? target = Elements(relations, "Relationship").Where(xml => xml["Id"] == id).Select(xml => xml["Target"])
            .FirstOrDefault();
        if (target is not null && Part(target.StartsWith('/') ? target[1..] : "xl/" + target) is { } cells)
        {
            foreach (XmlReader cell in Elements(cells, "c"))
                faults.Inspect(cell);
        }

        return faults;

        InputFile? Part(string name) => parts.Find(part => part.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).File;
    }

    private static IEnumerable<XmlReader> Elements(InputFile part, string name)
    {
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
                yield return xml;
        }
    }

    private static string? RelationId(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
                return sheet.Value;
        }

        return null;
    }

    private static (int Row, int Column) Place(string reference)
    {
        int digits = reference.AsSpan().IndexOfAnyInRange('0', '9');
        return (int.Parse(reference.AsSpan(digits), CultureInfo.InvariantCulture),
            reference[..digits].Aggregate(0, (column, letter) => (column * 26) + letter - 'A' + 1) - 1);
    }

    private void Inspect(XmlReader cell)
    {
        if (cell.IsEmptyElement || cell["r"] is not { } reference)
            return;
        (string? type, int depth) = (cell["t"], cell.Depth);
        (bool hasFormula, bool isInValue, string? value) = (false, false, null);
        while (cell.Read() && cell.Depth > depth)
        {
            if (cell.NodeType == XmlNodeType.Element)
                (hasFormula, isInValue) = (hasFormula || cell.LocalName == "f", cell.LocalName == "v");
            else if (cell.NodeType == XmlNodeType.Text && isInValue)
                value = cell.Value;
        }

        if (type == "e")
            Errors[Place(reference)] = value ?? "#N/A";
        else if (hasFormula && value is null && type != "str")
            Uncalculated.CountIf(true, Place(reference).Row);
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Tntp.Text;

/// <summary>The fields of one line of data.</summary>
internal readonly record struct TntpRow(InputFile File, int Line, string[] Fields)
{
    /// <summary>Whether it is a line of column names.</summary>
    public bool IsHeading => char.IsLetter(Fields[0][0]);

    public static string IdOf(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether a field is there, but marks that it has no value.</summary>
    public bool IsMissing(int field) => field < Fields.Length && MissingValue.Is(Fields[field]);

    /// <summary>A node or zone number. Some writers give it a decimal point.</summary>
    public long Id(int field, string what) => Amount(field, what) is < 1e15 and var id && double.IsInteger(id)
        ? (long)id
        : throw Error($"{what} is '{Excerpt.Of(Fields[field])}', which is not a whole number.");

    public double Number(int field, string what)
    {
        if (field >= Fields.Length)
            throw Error($"{what} is missing.");
        return double.TryParse(Fields[field], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw Error($"{what} is '{Excerpt.Of(Fields[field])}', which is not a number.");
    }

    public double Amount(int field, string what) =>
        Number(field, what) is >= 0 and var value ? value : throw Error($"{what} is {Fields[field]}, but cannot be negative.");

    public InputException Error(string cause) => File.Error(Line, cause);
}

/// <summary>What all TNTP files share: <c>&lt;NAME&gt; value</c> metadata, comments after a tilde, and rows of fields.</summary>
internal sealed partial class TntpText(InputFile file, ReadContext context)
{
    private static readonly char[] Separators = [' ', '\t', ';', ':', '\u00A0', '\u001A'];
    private readonly Dictionary<string, (int Line, string Value)> _metadata = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The comments before the first row, the original header among them.</summary>
    public List<string> Headings { get; } = [];

    public static bool IsTntp(InputFile file) => file.Name.EndsWith(".tntp", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads the file. Metadata and headings are known once the first row has come.</summary>
    public IEnumerable<TntpRow> Rows()
    {
        bool hasRows = false;
        foreach ((int number, string text) in TextFile.Lines(file, context))
        {
            string data = text.IndexOf('~') is >= 0 and var tilde ? text[..tilde] : text;
            if (!hasRows && data.Length < text.Length)
                Headings.Add(text[(data.Length + 1)..]);
            if (data.Contains('<') && Tag().Match(data) is { Success: true } tag)
                _metadata[tag.Groups[1].Value.Trim()] = (number, tag.Groups[2].Value);
            else if (FieldsOf(data) is { Length: > 0 } fields)
            {
                hasRows = true;
                yield return new TntpRow(file, number, fields);
            }
        }
    }

    /// <summary>A number of the metadata; null where it is absent, or negative for "unknown".</summary>
    public double? Stated(string name) =>
        _metadata.TryGetValue(name, out (int Line, string Value) entry) && FieldsOf(entry.Value) is { Length: > 0 } fields
        && new TntpRow(file, entry.Line, fields).Number(0, $"<{name}>") is >= 0 and var value ? value : null;

    // A comma that stands alone separates; one inside a field is left there, so that "1,5" is refused and not split.
    private static string[] FieldsOf(string data) =>
        data.Replace(" , ", " ", StringComparison.Ordinal).Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^\s*<([^>]*)>(.*)")]
    private static partial Regex Tag();
}

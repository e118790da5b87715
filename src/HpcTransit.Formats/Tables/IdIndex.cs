using System.Globalization;
using System.Text;
using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.Tables;

/// <summary>
/// Finds the stop or zone that a file names. An id is matched exactly, else as a spreadsheet would have respelt it
/// (other digits, no leading zeros, a trailing ".0") where only one id fits.
/// </summary>
internal sealed class IdIndex
{
    private readonly IReadOnlyList<string> _ids;
    private readonly Dictionary<string, int> _exact;
    private readonly ReadContext _context;
    private readonly string _kind;
    private Dictionary<string, int>? _loose;
    private bool _hasWarned;

    public IdIndex(IReadOnlyList<string> ids, ReadContext context, string kind = "stop or zone")
    {
        (_ids, _context, _kind) = (ids, context, kind);
        _exact = new Dictionary<string, int>(ids.Count, StringComparer.Ordinal);
        for (int index = 0; index < ids.Count; index++)
            _exact.TryAdd(ids[index], index);
    }

    public IReadOnlyList<string> Ids => _ids;

    public static IdIndex Of(Network network, ReadContext context) => new([.. network.Stops.Select(stop => stop.Id)], context);

    public bool Knows(string id) => _exact.ContainsKey(id) || FindLoosely(id) >= 0;

    public int Require(TableRow row, int column) => Require(row.Text(column), row.File, row.Line);

    public int Require(string id, InputFile file, int? line) => Find(id, file) ?? throw file.Error(
        line, Unknown(id) + (id == "0" && Knows("1") ? " The scenario's ids start at 1; does this file count from 0?" : ""));

    /// <summary>The cause to give for an id that is not found.</summary>
    public string Unknown(string id) => $"there is no {_kind} '{Excerpt.Of(id)}'.{Hint(id)}";

    /// <summary>The index of an id that a file names; null if there is none.</summary>
    public int? Find(string id, InputFile file)
    {
        if (_exact.TryGetValue(id, out int index))
            return index;
        index = FindLoosely(id);
        if (index < 0)
            return null;
        if (!_hasWarned && Digits.Fold(id) != Digits.Fold(_ids[index]))
        {
            _hasWarned = true;
            _context.WarnOfGuess(ReadGuess.Ids, $"{file.Path}: the id '{id}' is taken to mean '{_ids[index]}', and others likewise");
        }

        _exact[id] = index;
        return index;
    }

    private int FindLoosely(string id)
    {
        if (!_context.MayGuess(ReadGuess.Ids))
            return -1;
        if (_loose is null)
        {
            _loose = new Dictionary<string, int>(StringComparer.Ordinal);
            foreach ((int index, string known) in _ids.Index())
                _loose[LooseKey(known)] = _loose.ContainsKey(LooseKey(known)) ? -1 : index;
        }

        return _loose.GetValueOrDefault(LooseKey(id), -1);
    }

    private static string LooseKey(string id)
    {
        string key = Digits.Fold(id).Replace('\u064A', '\u06CC').Replace('\u0643', '\u06A9'); // Arabic yeh and kaf as Persian

        // R writes 100000 as 1e+05. From twelve digits on, a spreadsheet that writes so has also dropped some.
        if (key.Contains("e+", StringComparison.OrdinalIgnoreCase)
            && Numeral.Of(key).WithPoint is < 1e11 and var value && double.IsInteger(value))
            key = value.ToString("F0", CultureInfo.InvariantCulture);
        ReadOnlySpan<char> whole = key.AsSpan().TrimEnd('0') is [.. var head, '.' or ','] ? head : key;
        bool isNumber = whole.Length > 0 && !whole.ContainsAnyExceptInRange('0', '9');
        return isNumber ? "0" + whole.TrimStart('0').ToString() : key;
    }

    private string Hint(string id)
    {
        if (_ids.FirstOrDefault(known => known.Equals(id, StringComparison.OrdinalIgnoreCase)) is { } otherCase)
            return $" Did you mean '{otherCase}'?";
        if (!Ascii.IsValid(id) && id.Any(letter => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark))
            return " Its accents are separate characters, as macOS may save them; the scenario's may not be.";
        if (ColumnNames.IsTotal(id))
            return " A row of totals must come last, and match the sum of its column.";
        return id.Contains("E+", StringComparison.OrdinalIgnoreCase)
            ? " A spreadsheet may have rounded a long id: save that column as text."
            : "";
    }
}

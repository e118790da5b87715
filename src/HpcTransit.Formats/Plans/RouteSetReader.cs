using System.Globalization;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>
/// Reads route-set text: for each plan a title, the number of lines, the lines, and perhaps their frequencies.
/// The title and the number may be left out. A row that could be a mistyped line is never taken for a title.
/// </summary>
internal sealed class RouteSetReader
{
    private readonly InputFile _file;
    private readonly IdIndex _stops;
    private readonly ReadContext _context;
    private readonly List<NumberedText> _rows = [];
    private int _at;

    public RouteSetReader(InputFile file, string text, IdIndex stops, ReadContext context)
    {
        (_file, _stops, _context) = (file, stops, context);
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (line.Length > InputLimits.LineBytes)
                throw file.Error(number, $"this line is longer than the limit of {InputLimits.LineBytes >> 20} MB.");
            if (Unpadded(Digits.Trim(line)) is { Length: > 0 } row && !row.StartsWith("```", StringComparison.Ordinal))
                _rows.Add(new NumberedText(number, row));
        }
    }

    /// <summary>Whether the text starts with a table's header, one of whose columns is "stops".</summary>
    public bool IsTable => _rows.Count > 0 && CountAt(1) is null
        && Array.Exists(_rows[0].Text.Split(',', ';', '\t'), cell => ColumnNames.Normalise(cell) == "stops");

    public List<Plan> Read()
    {
        var plans = new List<Plan>();
        while (SkipComments())
        {
            string title = TakeTitle() ?? (plans.Count == 0 ? _file.Name : $"{_file.Name} ({plans.Count + 1})");
            plans.Add(new Plan(CountAt(_at) is { } count ? CountedLines(count) : BareLines(), title));
        }

        return plans;
    }

    /// <summary>Null if the text is no number. No line runs thousands an hour, so the mark of 6,500 or 6.500 is a decimal one.</summary>
    public static double? FrequencyIn(string text)
    {
        (double? withPoint, double? withComma) = Numeral.Of(text);
        return withComma < withPoint ? withComma : withPoint ?? withComma;
    }

    // A spreadsheet fills short rows with separators, but an id may end in one too.
    private string Unpadded(string text) =>
        text is [.., ',' or ';'] && !StopList.IsOne(text, _stops) ? text.TrimEnd(',', ';', ' ') : text;

    private string? TakeTitle()
    {
        NumberedText row = _rows[_at];
        if (CountAt(_at + 1) is not null)
            return _rows[_at++].Text;
        if (CountAt(_at) is not null || ResemblesLine(_at))
            return null;
        if (!ResemblesLine(_at + 1))
            throw _file.Error(
                row.Number, $"'{Excerpt.Of(row.Text)}' is neither a line, such as 1-2-3, nor a title with lines below it.");
        _context.Warn(_file.Error(row.Number, $"'{Excerpt.Of(row.Text)}' is taken for a title.").Message);
        return _rows[_at++].Text;
    }

    private List<Line> CountedLines(int count)
    {
        int countLine = _rows[_at++].Number;
        var lines = new List<Line>();
        while (lines.Count < count)
        {
            if (!SkipComments() || IsPastTheLines())
                throw _file.Error(countLine, $"the plan is said to have {count} lines, but {lines.Count} follow.");
            lines.Add(TakeLine());
        }

        if (count > 0)
            lines = WithFrequencies(lines);
        if (ResemblesLine(_at) && CountAt(_at + 1) is null)
            throw _file.Error(_rows[_at].Number, $"this is a line too many: the plan is said to have {count} on line {countLine}.");
        return lines;
    }

    private bool IsPastTheLines() =>
        FollowsGap(_at) && (CountAt(_at + 1) is not null || IsNumbers(_at)) && !StopList.IsOne(_rows[_at].Text, _stops);

    private List<Line> BareLines()
    {
        var lines = new List<Line> { TakeLine() };
        while (SkipComments() && (ResemblesLine(_at) || !(FollowsGap(_at) || CountAt(_at + 1) is not null)))
            lines.Add(TakeLine());
        return lines;
    }

    private List<Line> WithFrequencies(List<Line> lines)
    {
        (int start, int count) = (_at, lines.Count);
        List<double?> found = [];
        bool hasDashes = _rows[_at - 1].Text.Contains('-');
        while (found.Count < count && IsNumbers(_at) && (hasDashes || !StopList.IsOne(_rows[_at].Text, _stops)))
        {
            bool headsPlan = CountAt(_at) is not null
                && (StartsLines(_at + 1) || (CountAt(_at + 1) is not null && StartsLines(_at + 2)));
            if (headsPlan && (found.Count == 0 || FollowsGap(_at)) && (FollowsGap(_at) || StartsLines(_at + 1)))
                break;
            found.AddRange(Numbers(_rows[_at++].Text).Select(FrequencyIn));
        }

        if (found.Count > 0 && found.Count != count)
            throw _file.Error(_rows[start].Number, $"the plan has {count} lines, but {found.Count} frequencies follow them.");
        return [.. lines.Select((line, index) =>
            new Line(line.Stops) { Name = line.Name, IsFromFeed = line.IsFromFeed, Frequency = found.ElementAtOrDefault(index) })];

        bool StartsLines(int at) => ResemblesLine(at) && !FollowsGap(at);
    }

    private Line TakeLine()
    {
        bool isFromFeed = _at > 0 && _rows[_at - 1].Text == RouteSetWriter.FeedLoopMark;
        NumberedText row = _rows[_at++];
        (string? name, string list) = SplitName(row.Text);
        return new Line(StopList.Parse(list, _stops, _file, row.Number)) { Name = name, IsFromFeed = isFromFeed };
    }

    // Such as "Line 4: 1-2-3" or "[1, 2, 3]".
    private (string? Name, string List) SplitName(string text)
    {
        int colon = text.IndexOf(':');
        if ((colon < 0 && text[0] is not ('[' or '(')) || StopList.IsOne(text, _stops))
            return (null, text);
        bool isNamed = colon > 0 && !_stops.Ids.Any(id => id.Contains(':') && text.StartsWith(id, StringComparison.Ordinal));
        string list = isNamed ? text[(colon + 1)..].Trim() : text;
        return (isNamed ? text[..colon].Trim() : null, list is ['[', .., ']'] or ['(', .., ')'] ? list[1..^1] : list);
    }

    /// <summary>Moves to the next row that is no comment, and says whether there is one.</summary>
    private bool SkipComments()
    {
        while (_at < _rows.Count && IsComment(_at) && CountAt(_at + 1) is null)
            _at++;
        return _at < _rows.Count;
    }

    private bool IsComment(int at) =>
        _rows[at].Text is ['#', ..] text
            && !_stops.Ids.Any(id => id.StartsWith('#') && text.StartsWith(id, StringComparison.Ordinal));

    private bool ResemblesLine(int at) =>
        at < _rows.Count && !IsComment(at) && StopList.Resembles(SplitName(_rows[at].Text).List, _stops);

    private bool FollowsGap(int at) => at > 0 && _rows[at].Number > _rows[at - 1].Number + 1;

    private int? CountAt(int at) =>
        at < _rows.Count && int.TryParse(Digits.Fold(_rows[at].Text), NumberStyles.None, null, out int count) ? count : null;

    private bool IsNumbers(int at) =>
        at < _rows.Count && Array.TrueForAll(Numbers(_rows[at].Text), cell => Numeral.Of(cell).IsNumber);

    private static string[] Numbers(string text) => text.Count(letter => letter == ',') > 1 && !text.Contains(' ')
        ? text.Split(',')
        : [.. text.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries).Select(cell => cell.TrimEnd(','))];

    private sealed record NumberedText(int Number, string Text);
}

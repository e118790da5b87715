using System.Text;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Plans;

/// <summary>Reads a list of stops such as <c>A-"B-2"-C</c>.</summary>
internal static class StopList
{
    // In order of preference: people also type other dashes, arrows, commas or spaces between ids.
    private static readonly string[] Separators = ["-", "-\u2010\u2011\u2013\u2014\u2212", ",;\t\u060C\u2192>", " \t"];

    /// <summary>Whether the text is two or more known ids.</summary>
    public static bool IsOne(string text, IdIndex stops) => KnownIds(text, stops) is not null;

    /// <summary>Whether the text is a list of stops, or one with mistakes in it, as opposed to a title.</summary>
    public static bool Resembles(string text, IdIndex stops) => IsOne(text, stops)
        || (Split(text, Separators[1]) is { Count: > 1 } dashed && (dashed.Exists(stops.Knows) || !text.Contains(' ')))
        || Separators[2..].Select(separators => Split(text, separators))
            .Any(parts => parts.Count > 1 && 2 * parts.Count(part => stops.Knows(part) || Numeral.Of(part).IsNumber) > parts.Count);

    public static int[] Parse(string text, IdIndex stops, InputFile file, int line)
    {
        List<string> ids = KnownIds(text, stops) ?? Separators
            .Select(separators => Split(text, separators))
            .MaxBy(parts => parts.Count(stops.Knows))!;
        if (ids.Contains(""))
            throw file.Error(
                line, $"an id is missing in '{Excerpt.Of(text)}'. Write a line as 1-2-3, and quote an id that holds a dash.");
        if (!ids.TrueForAll(stops.Knows) && stops.Ids.FirstOrDefault(IsUnquoted) is { } dashed)
            throw file.Error(line, $"the id {dashed} holds a dash, so write it in quotes: \"{dashed}\".");
        return [.. ids.Select(id => stops.Require(id, file, line))];

        bool IsUnquoted(string id) => id.Contains('-') && !ids.Contains(id) && text.Contains(id, StringComparison.Ordinal);
    }

    private static List<string>? KnownIds(string text, IdIndex stops)
    {
        // One id that holds a space or a comma is not a list of two.
        foreach (string separators in stops.Knows(text) ? Separators[..1] : Separators)
        {
            if (Split(text, separators) is { Count: > 1 } ids && ids.TrueForAll(stops.Knows))
                return ids;
        }

        return null;
    }

    private static List<string> Split(string text, string separators)
    {
        var ids = new List<string>();
        var id = new StringBuilder();
        bool isQuoted = false;
        for (int at = 0; at < text.Length; at++)
        {
            char letter = text[at];
            if (isQuoted && text.AsSpan(at).StartsWith("\"\""))
                id.Append(text[at++]);
            else if (letter is '"' or '\u201C' or '\u201D' && (isQuoted ? letter == '"' || EndsId(at + 1) : IsBlank(id)))
                isQuoted = !isQuoted;
            else if (isQuoted || !separators.Contains(letter))
                id.Append(letter);
            else if (letter != ' ' || id.Length > 0)
                Finish();
        }

        Finish();
        return ids;

        bool EndsId(int next) => next == text.Length || separators.Contains(text[next]);

        void Finish()
        {
            ids.Add(Digits.Trim(id.ToString()));
            id.Clear();
        }
    }

    private static bool IsBlank(StringBuilder id) => id.Length == 0 || (id.Length < 8 && string.IsNullOrWhiteSpace(id.ToString()));
}

namespace HpcTransit.Formats.Tables;

/// <summary>Finds what stands between cells: the character that cuts most of the first lines into the same number of them.</summary>
internal static class SeparatorDetector
{
    // Ties go to the earlier, since commas and spaces also occur inside numbers and names.
    private const string Candidates = "\t;|,\u061B\u060C ";

    public static char Detect(Func<TextReader> open, ReadContext context)
    {
        Require.That(
            context.Options.Separator is not ('"' or '\r' or '\n' or '\0'), "--separator cannot be a quote or a line end.");
        List<string> lines = FirstLines(open);
        if (context.Options.Separator is { } given && 2 * Score(lines, given) > lines.Count)
            return given;
        if (lines is [['s', 'e', 'p', '=', var declared], ..] && Candidates.Contains(declared))
            return declared;
        if (lines.Exists(line => ColumnNames.IsId(line.Trim('"', ' '))))
            return ','; // a single column, whose ids may hold spaces

        (char best, int bestScore) = (',', 0);
        foreach (char candidate in Candidates)
        {
            int score = Score(lines, candidate);
            if (score > bestScore)
                (best, bestScore) = (candidate, score);
        }

        return best;
    }

    private static List<string> FirstLines(Func<TextReader> open)
    {
        using TextReader text = open();
        var lines = new List<string>();
        while (lines.Count < Grid.SampleSize && text.ReadLine() is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line))
                lines.Add(line);
        }

        return lines;
    }

    private static int Score(List<string> lines, char separator)
    {
        int[] counts = new int[lines.Count];
        int agreeing = 0;
        bool hasHeader = false;
        for (int at = 0; at < lines.Count; at++)
        {
            counts[at] = separator == ' ' ? CountWords(lines[at]) : CountCells(lines[at], separator);
            if (counts[at] < 2)
                continue;
            agreeing = Math.Max(agreeing, counts.AsSpan().Count(counts[at]));
            hasHeader = hasHeader || (separator != ' ' && ColumnNames.CountKnown(lines[at].Split(separator)) >= 2);
        }

        // A header of known names decides, however ragged the rows are.
        return hasHeader ? agreeing + lines.Count : agreeing;
    }

    private static int CountCells(string line, char separator)
    {
        int count = 1;
        bool isQuoted = false;
        foreach (char letter in line)
        {
            isQuoted ^= letter == '"';
            count += letter == separator && !isQuoted ? 1 : 0;
        }

        return count;
    }

    private static int CountWords(string line)
    {
        int count = 0;
        bool isQuoted = false;
        for (int at = 0; at < line.Length; at++)
        {
            bool isInNumber = at > 0 && at + 1 < line.Length && char.IsDigit(line[at - 1]) && char.IsDigit(line[at + 1]);
            if (!isQuoted && (line[at] == ';' || (line[at] == ',' && !isInNumber)))
                return 1;
            if (!isQuoted && line[at] is not (' ' or '\t') && (at == 0 || line[at - 1] is ' ' or '\t'))
                count++;
            isQuoted ^= line[at] == '"';
        }

        return line.Contains(' ') ? count : 1;
    }
}

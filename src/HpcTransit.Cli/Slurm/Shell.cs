using System.Text;

namespace HpcTransit.Cli.Slurm;

/// <summary>Writes words so that bash reads them back as they are, and never runs them.</summary>
internal static class Shell
{
    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>One word, on one line: a line break within it could start a directive or end a comment.</summary>
    public static string Quote(string word)
    {
        if (word.Length > 0
            && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_=./:,".Contains(letter, StringComparison.Ordinal)))
            return word;
        var text = new StringBuilder("'");
        foreach (char letter in word)
            text.Append(letter == '\'' ? @"'\''" : letter < ' ' ? $@"'$'\x{(int)letter:x2}''" : $"{letter}");
        return text.Append('\'').ToString();
    }
}

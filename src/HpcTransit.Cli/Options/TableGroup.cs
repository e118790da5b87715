using CommandLine;
using HpcTransit.Cli.Parsing;
using HpcTransit.Formats;

namespace HpcTransit.Cli.Options;

/// <summary>The options that settle what a table does not show by itself.</summary>
[Heading("Reading tables")]
internal sealed class TableGroup
{
    [Option("decimal", MetaValue = "MARK", HelpText = "point or comma: the decimal mark, where a number such as 1.234 could be "
        + "read both ways. Default: as the file shows.")]
    public string? Decimal { get; set; }

    [Option("separator", MetaValue = "CHAR",
        HelpText = "Between cells: comma, semicolon, tab, space or any one character. Default: detected.")]
    public string? Separator { get; set; }

    [Option("encoding", MetaValue = "NAME",
        HelpText = "Code page of files that are not Unicode, such as windows-1256. Default: guessed and printed.")]
    public string? Encoding { get; set; }

    [Option("sheet", MetaValue = "NAME", HelpText = "The sheet to read of a workbook that has several tables.")]
    public string? Sheet { get; set; }

    [Option("no-guess", MetaValue = "LIST", HelpText = "Guesses that the readers may not make, as their warnings name them, or all.")]
    public string? NoGuess { get; set; }

    public ReadOptions ToReadOptions(Action<string> onWarning) => new()
    {
        DecimalMark = Decimal switch
        {
            null => null,
            "." => DecimalMark.Point,
            "," => DecimalMark.Comma,
            _ => OptionText.OneOf<DecimalMark>(Decimal, "--decimal"),
        },
        Separator = Separator switch
        {
            null => null,
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            "space" => ' ',
            [var letter] => letter,
            _ => throw new InputException($"--separator is comma, semicolon, tab, space or one character, not '{Separator}'."),
        },
        Encoding = Encoding,
        Sheet = Sheet,
        NoGuess = NoGuess == "all"
            ? Enum.GetValues<ReadGuess>()
            : Array.ConvertAll(OptionText.Words(NoGuess) ?? [], name => OptionText.OneOf<ReadGuess>(name, "--no-guess")),
        OnWarning = onWarning,
    };
}

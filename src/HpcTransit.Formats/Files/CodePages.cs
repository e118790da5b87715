using System.Text;
using System.Text.RegularExpressions;

namespace HpcTransit.Formats.Files;

/// <summary>Finds an encoding by any of the names that users, GIS programs and Python give it.</summary>
internal static partial class CodePages
{
    private static readonly Dictionary<string, int> Aliases = new()
    {
        ["utf8sig"] = 65001,
        ["sjis"] = 932,
        ["euc"] = 51932,
        ["gbk"] = 936,
        ["uhc"] = 949,
        ["tis620"] = 874,
        ["macroman"] = 10000,
        ["maccyrillic"] = 10007,
    };

    static CodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Null for a name that .NET does not know in any spelling, such as <c>ANSI 1251</c>, <c>88595</c> or <c>koi8_r</c>.</summary>
    public static Encoding? Named(string name)
    {
        string bare = Bare(name);
        if (Iso().Match(bare) is { Success: true } iso)
            return Known(() => Encoding.GetEncoding($"iso-8859-{iso.Groups[1].Value}"));
        if (Number().Match(bare) is { Success: true } number && Numbered(int.Parse(number.Groups[1].ValueSpan, provider: null)) is { } page)
            return page;
        return Aliases.TryGetValue(bare, out int alias) ? Numbered(alias)
            : Known(() => Encoding.GetEncoding(name.Trim())) ?? Known(() => Encoding.GetEncoding(bare))
                ?? Encoding.GetEncodings().Where(known => Bare(known.Name) == bare)
                    .Select(known => Numbered(known.CodePage)).FirstOrDefault();
    }

    public static Encoding? Numbered(int codePage) => Known(() => Encoding.GetEncoding(codePage));

    private static string Bare(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    private static Encoding? Known(Func<Encoding> find)
    {
        try
        {
            return find();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("^(?:iso)?8859([0-9]{1,2})$")]
    private static partial Regex Iso();

    [GeneratedRegex("^(?:ansi|oem|cp|codepage|windows|win|ibm|dos|ms)?0*([1-9][0-9]{1,4})$")]
    private static partial Regex Number();
}

using System.Text;

namespace HpcTransit.Formats.Files;

/// <summary>Chooses a file's encoding. A legacy code page cannot be known for sure, so a guess at one is always said.</summary>
internal static class EncodingDetector
{
    private const int WesternCodePage = 1252;

    // The commonest letters of the scripts whose words are runs of bytes beyond ASCII.
    private static readonly (int CodePage, string CommonLetters)[] Scripts = [(1256, "اليمنرودهبت"), (1251, "оеаинтсрвлк")];

    public static Encoding Detect(InputFile file, ByteSurvey survey, ReadContext context)
    {
        Encoding? named = context.Options.Encoding is { } name ? Named(name) : null;
        if (Wide(survey.Head) is { } wide)
            return wide;
        if (named is UnicodeEncoding or UTF32Encoding && survey.Head.Contains((byte)0))
            return named;
        if (named is not null && IsSevenBit(named) && survey.Utf8Letters == 0)
            return named;
        bool isCompressed = survey.Head is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..];
        if (isCompressed || survey.Head.Count(IsBinary) > 4 + (survey.Head.Length / 4))
            throw file.Error(null, "this is not a text file. If it is compressed, unpack it first.");
        if (survey.StrayBytes == 0)
            return Encoding.UTF8;
        if (named is not (null or UTF8Encoding))
            return named;
        if (named is not null || survey.Head is [0xEF, 0xBB, 0xBF, ..] || survey.Utf8Letters > survey.StrayBytes)
        {
            context.Warn($"{file.Path}: it is read as UTF-8, but {survey.StrayBytes:N0} of its bytes are not, and show as \uFFFD. "
                + "If it is in a code page, name that with --encoding.");
            return Encoding.UTF8;
        }

        Encoding guess = Guess(survey.StraySample);
        context.Warn($"{file.Path}: it is not UTF-8, and is read as {guess.WebName}. If names look wrong, give --encoding.");
        return guess;
    }

    private static bool IsBinary(byte value) => value is < 9 or (> 13 and < 32);

    private static Encoding Named(string name) => CodePages.Named(name)
        ?? throw new InputException($"--encoding '{name}' is unknown. Examples: windows-1252, windows-1256, shift_jis, gbk.");

    // ISO-2022 and HZ write their scripts as escapes, which are valid UTF-8 too.
    private static bool IsSevenBit(Encoding encoding) => encoding.CodePage is (>= 50220 and <= 50227) or 52936;

    // Without a byte-order mark, UTF-16 shows in the zero half of its digits, separators and line ends.
    private static Encoding? Wide(byte[] head)
    {
        int evenZeros = 0, oddZeros = 0;
        for (int at = 0; at + 1 < head.Length; at += 2)
        {
            evenZeros += head[at] == 0 ? 1 : 0;
            oddZeros += head[at + 1] == 0 ? 1 : 0;
        }

        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when oddZeros > head.Length / 8 && oddZeros > 8 * evenZeros => Encoding.Unicode,
            _ when evenZeros > head.Length / 8 && evenZeros > 8 * oddZeros => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    private static Encoding Guess(byte[] sample)
    {
        int high = sample.Count(value => value > 127);
        int inRuns = sample.Zip(sample.Skip(1)).Count(pair => pair is ( > 127, > 127));
        return 2 * inRuns < high
            ? CodePage(WesternCodePage)
            : CodePage(
                Scripts.MaxBy(script => CodePage(script.CodePage).GetString(sample).Count(script.CommonLetters.Contains)).CodePage);
    }

    private static Encoding CodePage(int number) => CodePages.Numbered(number)!;
}

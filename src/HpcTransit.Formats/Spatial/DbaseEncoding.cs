using System.Text;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Spatial;

/// <summary>Chooses the encoding of a .dbf: by <c>--encoding</c>, its .cpg, its language byte, and last as for any text.</summary>
internal static class DbaseEncoding
{
    private const byte WindowsAnsi = 0x03, Escape = 0x1B;

    // The language bytes of each code page. 0x57 stands for that of the machine that wrote the file, and so says nothing.
    private static readonly (int CodePage, byte[] Languages)[] Drivers =
    [
        (437, [0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B]),
        (850, [0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37]),
        (852, [0x1F, 0x22, 0x23, 0x40, 0x64, 0x87]),
        (737, [0x6A, 0x86]), (857, [0x6B, 0x88]), (860, [0x24]), (861, [0x67]), (863, [0x1C, 0x6C]), (865, [0x08, 0x17, 0x66]),
        (866, [0x26, 0x65]), (874, [0x50, 0x7C]), (932, [0x13, 0x7B]), (936, [0x4D, 0x7A]), (949, [0x4E, 0x79]), (950, [0x4F, 0x78]),
        (1250, [0xC8]), (1251, [0xC9]), (1252, [WindowsAnsi, 0x58, 0x59]), (1253, [0xCB]), (1254, [0xCA]), (1255, [0x7D]), (1256, [0x7E]),
        (1257, [0xCC]), (10000, [0x04]), (10006, [0x98]), (10007, [0x96]), (10029, [0x97]),
    ];

    /// <summary>The encoding of <paramref name="text"/>, the table's names and text cells.</summary>
    public static Encoding Of(InputFile file, byte[] text, string? cpg, byte language, ReadContext context)
    {
        // ISO-2022 writes its scripts as ASCII, after an escape.
        if (Ascii.IsValid(text) && !text.Contains(Escape))
            return Encoding.UTF8;
        if (context.Options.Encoding is null)
        {
            Encoding? named = cpg is null ? null : Named(cpg);
            if (cpg is not null && named is null)
                context.Warn($"{file.Path}: its .cpg says '{Excerpt.Of(cpg)}', which is no known code page.");

            // Programs that write UTF-8 often leave the language byte at their default.
            bool isUtf8 = System.Text.Unicode.Utf8.IsValid(text);
            if ((named ?? (isUtf8 && language == WindowsAnsi ? null : OfLanguage(language))) is { } stated and not UTF8Encoding)
                return stated;
            if (isUtf8)
                return Encoding.UTF8;
        }

        InputFile cells = file with { Length = text.Length, Open = () => new MemoryStream(text, writable: false) };
        return EncodingDetector.Detect(cells, ByteSurvey.Of(cells), context);
    }

    // GDAL also writes the language byte there, as LDID/87.
    private static Encoding? Named(string cpg) =>
        cpg.Split('/') is ["LDID", var number] && byte.TryParse(number, out byte language) ? OfLanguage(language) : CodePages.Named(cpg);

    private static Encoding? OfLanguage(byte language) =>
        Drivers.Where(driver => driver.Languages.Contains(language)).Select(driver => CodePages.Numbered(driver.CodePage)).FirstOrDefault();
}

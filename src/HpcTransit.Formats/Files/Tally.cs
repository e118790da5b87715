namespace HpcTransit.Formats.Files;

/// <summary>Counts the lines of a file that share an oddity, for one warning in place of thousands.</summary>
internal sealed class Tally
{
    private int? _firstLine;
    private long _count;

    public void CountIf(bool isOdd, int? line)
    {
        if (isOdd && _count++ == 0)
            _firstLine = line;
    }

    public void Warn(InputFile file, ReadContext context, string oddity)
    {
        if (_count > 0)
            context.Warn(file.Error(_firstLine, _count == 1 ? $"{oddity}." : $"{oddity} ({_count:N0} such cases).").Message);
    }
}

using System.Buffers;
using System.Text;

namespace HpcTransit.Formats.Files;

/// <summary>What one quick pass over a file's bytes shows of its encoding and its lines.</summary>
internal sealed class ByteSurvey
{
    private const int BlockBytes = 1 << 16;
    private const int HeadBytes = 512;
    private long _lineBytes;

    public byte[] Head { get; private set; } = [];

    /// <summary>Letters beyond ASCII that are well-formed UTF-8.</summary>
    public long Utf8Letters { get; private set; }

    /// <summary>Bytes that are not UTF-8.</summary>
    public long StrayBytes { get; private set; }

    /// <summary>The bytes around the first stray one, from which to guess a code page.</summary>
    public byte[] StraySample { get; private set; } = [];

    /// <summary>In bytes; exact only where it is above 64 KB.</summary>
    public long LongestLine { get; private set; }

    public static ByteSurvey Of(InputFile file)
    {
        var survey = new ByteSurvey();
        using Stream stream = file.Open();
        byte[] buffer = new byte[BlockBytes];
        int carried = 0;
        for (bool isLast = false; !isLast;)
        {
            int count = carried + stream.ReadAtLeast(buffer.AsSpan(carried), BlockBytes - carried, throwOnEndOfStream: false);
            isLast = count < BlockBytes;
            if (survey.Head.Length == 0)
                survey.Head = buffer[..Math.Min(count, HeadBytes)];
            int used = survey.CountLetters(buffer.AsSpan(0, count), isLast);
            survey.MeasureLines(buffer.AsSpan(0, used));
            carried = count - used;
            buffer.AsSpan(used, carried).CopyTo(buffer);
        }

        return survey;
    }

    // Gives the number of bytes used, which leaves out a letter that the end of the block cuts in two.
    private int CountLetters(ReadOnlySpan<byte> block, bool isLast)
    {
        if (Ascii.IsValid(block))
            return block.Length;
        for (int at = 0, length; at < block.Length; at += length)
        {
            OperationStatus status = Rune.DecodeFromUtf8(block[at..], out _, out length);
            if (status == OperationStatus.NeedMoreData && !isLast)
                return at;
            if (status == OperationStatus.Done)
                Utf8Letters += length > 1 ? 1 : 0;
            else if (StrayBytes++ == 0)
                StraySample = block.ToArray();
        }

        return block.Length;
    }

    private void MeasureLines(ReadOnlySpan<byte> block)
    {
        int first = block.IndexOfAny((byte)'\n', (byte)'\r');
        _lineBytes += first < 0 ? block.Length : first;
        LongestLine = Math.Max(LongestLine, _lineBytes);
        if (first >= 0)
            _lineBytes = block.Length - 1 - block.LastIndexOfAny((byte)'\n', (byte)'\r');
    }
}

using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>
/// The rows of a publisher's file that share a fault, such as naming an unknown stop. A few are left out and warned of.
/// Many mean that the file is the wrong one or is misread, so it is refused.
/// </summary>
/// <param name="file">Where they are.</param>
/// <param name="outcome">What the reader does about one, such as "The link is left out".</param>
/// <param name="toleratedShare">The share of the rows that still counts as few. One alone always does.</param>
internal sealed class Blemishes(InputFile file, string outcome, double toleratedShare = 0.25)
{
    // Each costs an exception, so a file that is all wrong is not read to its end.
    private const int FaultsToJudgeBy = 10_000;

    private (int? Line, string Cause) _first;
    private long _rowsRead;

    /// <summary>Whether the only row may be left out, as where the table is one of a feed's many.</summary>
    public bool MayBeAll { get; init; }

    public long Count { get; private set; }

    /// <summary>Counts one. The cause is a sentence, which serves as the warning or the error.</summary>
    public void Add(int? line, string cause)
    {
        if (Count++ == 0)
            _first = (line, cause);
    }

    /// <summary>Reads a row, and counts it if it is refused.</summary>
    public bool TryRead(TableRow row, Action<TableRow> read)
    {
        _rowsRead++;
        try
        {
            read(row);
            return true;
        }
        catch (InputException fault)
        {
            Add(row.Line, fault.Cause);
            if (Count > FaultsToJudgeBy)
                RequireFew(_rowsRead);
            return false;
        }
    }

    /// <summary>Settles those among the rows that <see cref="TryRead"/> was given.</summary>
    public void Settle(ReadContext context) => Settle(_rowsRead, context);

    /// <summary>Warns of them, or refuses the file, once it is known among how many rows they are.</summary>
    public void Settle(long rows, ReadContext context)
    {
        if (Count == 0)
            return;
        RequireFew(rows);
        context.Warn(file.Error(_first.Line, $"{_first.Cause} {outcome} ({Count:N0} of {rows:N0}).").Message);
    }

    private void RequireFew(long rows)
    {
        bool areFew = (Count < rows || MayBeAll) && Count <= Math.Max(1, toleratedShare * rows);
        if (!areFew)
            throw file.Error(_first.Line, Count == 1 ? _first.Cause : $"{_first.Cause} Too many are like it: {Count:N0} of {rows:N0}.");
    }
}

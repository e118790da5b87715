namespace HpcTransit.Formats.Tables;

/// <summary>What a set of cells shows of its decimal mark.</summary>
internal sealed class DecimalEvidence
{
    private const int Enough = 1000;
    private int _points, _commas, _ambiguous;
    private bool _hasSmallWhole, _hasEndingZero;

    /// <summary>The mark of the cells that can be read only one way, such as 2.5 or 1.234,5, if they agree.</summary>
    public DecimalMark? Proven => (_points, _commas) switch
    {
        ( > 0, 0) => DecimalMark.Point,
        (0, > 0) => DecimalMark.Comma,
        _ => null,
    };

    public bool IsContradictory => _points > 0 && _commas > 0;

    /// <summary>
    /// Whether cells such as 1.300 stand beside cells such as 167. A program that wrote decimals would have put
    /// 1.3 or 167.000, so the mark stands between thousands.
    /// </summary>
    public bool LooksGrouped => _hasSmallWhole && _hasEndingZero;

    /// <summary>Whether there are too many cells such as 1.300 for a person to have typed them as decimals.</summary>
    public bool IsAmple => _ambiguous >= 10;

    public static DecimalEvidence Of(IEnumerable<string> cells)
    {
        var evidence = new DecimalEvidence();
        foreach (string cell in cells.TakeWhile(_ => evidence._points + evidence._commas < Enough))
            evidence.Add(cell);
        return evidence;
    }

    private void Add(string cell)
    {
        Numeral number = Numeral.Of(cell);
        if (number.IsAmbiguous)
        {
            _ambiguous++;
            _hasEndingZero |= char.GetNumericValue(cell[^1]) == 0;
        }
        else if (number.WithPoint == number.WithComma)
        {
            _hasSmallWhole |= number.WithPoint is > 0 and < 1000;
        }
        else if (number.WithComma is null)
        {
            _points++;
        }
        else
        {
            _commas++;
        }
    }
}

namespace HpcTransit.Formats;

/// <summary>What stands before the decimals of a number. The other mark may stand between thousands.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}

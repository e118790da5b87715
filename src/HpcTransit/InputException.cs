namespace HpcTransit;

/// <summary>Input or options that cannot be used. The message names the cause and, where known, the file and line.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports a cause that belongs to no one file.</summary>
    public InputException(string cause, Exception? inner = null) : base(cause, inner) => Cause = cause;

    /// <summary>Reports a cause in a file, at a line counted from 1 where one is to blame.</summary>
    internal InputException(string file, int? line, string cause, Exception? inner = null)
        : base(line is null ? $"{file}: {cause}" : $"{file}, line {line}: {cause}", inner) => Cause = cause;

    /// <summary>The message without the file and the line.</summary>
    internal string Cause { get; }
}

namespace HpcTransit.Formats.Files;

/// <summary>Calls a library that reports a damaged file by any type of exception.</summary>
internal static class ForeignParser
{
    public static T Run<T>(InputFile file, string format, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(file.Path, null, $"it cannot be read as {format}. {Excerpt.Of(error.Message)}", error);
        }
    }
}

using System.Text;

namespace HpcTransit.Formats.Files;

/// <summary>Writes files whole or not at all: to a temporary name beside the target, then by renaming.</summary>
internal static class OutputFile
{
    /// <summary>Creates a folder and proves it writable, so that a long run cannot end with nowhere to save.</summary>
    public static void PrepareFolder(string folder) => Guard(folder, () =>
    {
        Directory.CreateDirectory(folder);
        File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
    });

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(text);
    });

    public static void Write(string path, Action<Stream> write) => Guard(path, () =>
    {
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        try
        {
            using (FileStream stream = File.Create(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    });

    private static void Guard(string path, Action action)
    {
        Require.That(path.Length > 0, "The path to write to is empty.");
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, $"cannot write here. {error.Message}", error);
        }
    }
}

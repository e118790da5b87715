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

    public static void WriteText(string path, Action<TextWriter> write) => WriteTexts([(path, write)]);

    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    public static void WriteTexts(IEnumerable<(string Path, Action<TextWriter> Write)> files) =>
        WriteAll(files.Select(file => (file.Path, AsBytes(file.Write))));

    /// <summary>Files that belong together. None replaces an old one until all are written, so a failure leaves the old set.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        List<(string Path, string Temporary)> written = [];
        try
        {
            foreach ((string path, Action<Stream> write) in files)
                Guard(path, () => WriteBeside(path, write));
            foreach ((string path, string temporary) in written)
                Guard(path, () => File.Move(temporary, path, overwrite: true));
        }
        finally
        {
            written.ForEach(file => File.Delete(file.Temporary));
        }

        void WriteBeside(string path, Action<Stream> write)
        {
            if (Directory.Exists(path))
                throw new IOException("It is a folder.");
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using FileStream stream = File.Create($"{path}.{Guid.NewGuid():N}.tmp");
            written.Add((path, stream.Name));
            write(stream);
            stream.Flush(flushToDisk: true);
        }
    }

    private static Action<Stream> AsBytes(Action<TextWriter> write) => stream =>
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(text);
    };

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

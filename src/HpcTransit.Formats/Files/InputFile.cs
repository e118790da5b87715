namespace HpcTransit.Formats.Files;

/// <summary>A file to read, on disk, in a zip or built in. <c>Path</c> is how messages name it.</summary>
internal sealed record InputFile(string Path, long Length, Func<Stream> Open)
{
    public string Name => System.IO.Path.GetFileName(Path);

    public static InputFile At(string path)
    {
        if (!File.Exists(path))
            throw new InputException(path, null, Directory.Exists(path) ? "this is a folder, not a file." : "there is no such file.");
        return new InputFile(path, new FileInfo(path).Length, () => File.OpenRead(path));
    }

    public InputException Error(int? line, string cause) => new(Path, line, cause);
}

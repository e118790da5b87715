namespace HpcTransit.Kernels;

internal static class Buffers
{
    /// <summary>Makes room for a length, keeping the contents. It at least doubles, so a warm buffer stops allocating.</summary>
    public static void Grow<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
            Array.Resize(ref buffer, Math.Max(length, 2 * buffer.Length));
    }
}

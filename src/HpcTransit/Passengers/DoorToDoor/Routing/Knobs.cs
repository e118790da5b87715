namespace HpcTransit.Passengers.DoorToDoor.Routing;

internal static class Knobs
{
    public static double Of(string name, double usual) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, null) : usual;

    public static readonly bool Log = Of("LOG", 0) > 0;
    public static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Sums = new();
    public static void Add(string name, double value = 1) { if (Log) Sums.AddOrUpdate(name, value, (_, sum) => sum + value); }
    public static long Lap(string name, long from) { long now = System.Diagnostics.Stopwatch.GetTimestamp(); Add("t." + name, (now - from) / 1e9); return now; }
}

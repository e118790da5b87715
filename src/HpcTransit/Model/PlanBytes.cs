using HpcTransit.Cluster;

namespace HpcTransit.Model;

/// <summary>A plan's lines in a message, whole and with every number exact. No file holds these bytes.</summary>
internal static class PlanBytes
{
    public static void WritePlan(this BinaryWriter output, Plan plan) => output.WriteList(plan.Lines, line =>
    {
        output.WriteValues<int>([.. line.Stops]);
        output.WriteList<string>(line.Name is null ? [] : [line.Name], output.Write);
        output.Write(line.Frequency ?? double.NaN);
        output.WriteList<FeedRoute>(line.Route is null ? [] : [line.Route], route =>
        {
            output.Write(route.Id);
            output.Write(route.Type);
            output.Write(route.LeavesZones);
        });
        output.WriteList(line.Patterns, pattern =>
        {
            output.WriteValues<int>([.. pattern.Stops]);
            output.WriteValues<double>([.. pattern.Minutes]);
            output.Write(pattern.Frequency);
            output.WriteValues<int>([.. pattern.NoBoarding]);
            output.WriteValues<int>([.. pattern.NoAlighting]);
            output.WriteValues<Coordinate>([.. pattern.Course]);
        });
    });

    public static Plan ReadPlan(this BinaryReader input) => new(input.ReadList(() => new Line(input.ReadValues<int>())
    {
        Name = input.ReadList(input.ReadString).SingleOrDefault(),
        Frequency = input.ReadDouble() is var frequency && double.IsNaN(frequency) ? null : frequency,
        Route = input.ReadList(() => new FeedRoute(input.ReadString(), input.ReadInt32()) { LeavesZones = input.ReadBoolean() })
            .SingleOrDefault(),
        Patterns = input.ReadList(() => new Pattern(input.ReadValues<int>(), input.ReadValues<double>(), input.ReadDouble())
        {
            NoBoarding = input.ReadValues<int>(),
            NoAlighting = input.ReadValues<int>(),
            Course = input.ReadValues<Coordinate>(),
        }),
    }));
}

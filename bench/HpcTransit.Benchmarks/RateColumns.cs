using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using HpcTransit.Benchmarking;

namespace HpcTransit.Benchmarks;

/// <summary>Rows differ in how many items a call scores, so their mean times do not compare; these columns do.</summary>
public sealed class RateColumns : ManualConfig
{
    public RateColumns() => AddColumn(
        new Column("Per second", "Items scored a second, over all threads", (summary, row) => $"{Rate(summary, row):N0}"),
        new Column("Speed-up", "Against scalar on one thread",
            (summary, row) => $"{Rate(summary, row) / Rate(summary, BaseOf(summary, row)):N2}"));

    private static KernelSetting SettingOf(BenchmarkCase row) => (KernelSetting)row.Parameters[nameof(KernelBenchmarks.Setting)];

    private static double? Rate(Summary summary, BenchmarkCase? row) =>
        row is null ? null : 1e9 * SettingOf(row).Threads * SettingOf(row).BatchSize / summary[row]?.ResultStatistics?.Mean;

    private static BenchmarkCase? BaseOf(Summary summary, BenchmarkCase row) => summary.BenchmarksCases.FirstOrDefault(other =>
        SettingOf(other) is { Threads: 1 } setting && setting.Target == BenchTarget.Scalar
        && setting.Subject == SettingOf(row).Subject);

    private sealed class Column(string name, string legend, Func<Summary, BenchmarkCase, string> value) : IColumn
    {
        public string Id => name;

        public string ColumnName => name;

        public string Legend => legend;

        public bool AlwaysShow => true;

        public ColumnCategory Category => ColumnCategory.Custom;

        public int PriorityInCategory => 0;

        public bool IsNumeric => true;

        public UnitType UnitType => UnitType.Dimensionless;

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase) => value(summary, benchmarkCase);

        public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => value(summary, benchmarkCase);

        public bool IsAvailable(Summary summary) => true;

        public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;
    }
}

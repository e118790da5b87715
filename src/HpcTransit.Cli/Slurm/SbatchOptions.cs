using System.Text.RegularExpressions;

namespace HpcTransit.Cli.Slurm;

/// <summary>
/// What <c>--sbatch</c> and sbatch's environment variables ask for. No shell sees the text, so a value may hold spaces or any sign.
/// </summary>
internal sealed partial class SbatchOptions
{
    private static readonly Spelt Quiet = new("--qu", "iet", 'Q'), Wait = new("--wait", "", 'W');
    private static readonly Spelt Cluster = new("--cluster", "s", 'M'), Output = new("--ou", "tput", 'o');
    private static readonly Spelt[] Ours = [new("--ar", "ray", 'a'), new("--dep", "endency", 'd'), new("--wr", "ap")];

    private static readonly Spelt[] SubmittingNothing =
        [new("--te", "st-only"), new("--hel", "p", 'h'), new("--usa", "ge"), new("--vers", "ion", 'V')];

    private readonly Option[] _options;

    public SbatchOptions(IEnumerable<string> texts) =>
        _options = [.. texts.SelectMany(text => NextOption().Split(text.Trim())).SelectMany(Unbundled).Select(Parse)];

    /// <summary>For every job. <c>--quiet</c> would hide its id; the sweep itself gives <see cref="Waits"/> and the clusters.</summary>
    public IEnumerable<string> Arguments => _options
        .Where(option => !Quiet.Is(option.Name) && !Wait.Is(option.Name) && !Cluster.Is(option.Name))
        .SelectMany(option => option.Words);

    public bool Waits => ValueOf(Wait) is not null || Environment.GetEnvironmentVariable(SlurmClient.WaitVariable) is not null;

    public bool NamesLogs => ValueOf(Output) is not null;

    /// <summary>Where jobs may go, as a list with commas; null for the local cluster.</summary>
    public string? Clusters => SlurmClient.ClusterVariables.Select(Environment.GetEnvironmentVariable).Prepend(ValueOf(Cluster))
        .FirstOrDefault(names => !string.IsNullOrEmpty(names));

    private string? ValueOf(Spelt wanted) => _options.LastOrDefault(option => wanted.Is(option.Name))?.Value;

    private static IEnumerable<string> Unbundled(string text) =>
        BundledSwitch().IsMatch(text) ? Unbundled($"-{text[2..]}").Prepend(text[..2]) : [text];

    private static Option Parse(string text)
    {
        Match parts = NameAndValue().Match(text);
        string name = parts.Groups["name"].Value, value = parts.Groups["value"].Value;
        Require.That(parts.Success, $"--sbatch takes options of sbatch, such as \"--partition=short --time=30\", not '{text}'.");
        Require.That(!Ours.Any(own => own.Is(name)), $"--sbatch cannot take {name}: the sweep sets that itself.");
        Require.That(
            !SubmittingNothing.Any(idle => idle.Is(name)),
            $"--sbatch cannot take {name}: sbatch would submit nothing. --dry-run shows the jobs without submitting them.");
        return new Option(name, value is ['"', .., '"'] or ['\'', .., '\''] ? value[1..^1] : value);
    }

    [GeneratedRegex(@"\s+(?=--?[A-Za-z])")]
    private static partial Regex NextOption();

    // One of sbatch's letters that take no value, with another letter behind it.
    [GeneratedRegex("^-[hHOQsvVW][A-Za-z]")]
    private static partial Regex BundledSwitch();

    [GeneratedRegex(
        @"^(?:(?<name>--[A-Za-z][\w-]*)(?:(?:=|\s+)(?<value>.*))?|(?<name>-[A-Za-z])\s*(?<value>.*))\z", RegexOptions.Singleline)]
    private static partial Regex NameAndValue();

    private sealed record Option(string Name, string Value)
    {
        public string[] Words => Value.Length == 0 ? [Name] : Name.Length > 2 ? [$"{Name}={Value}"] : [Name, Value];
    }

    /// <summary>An option's names. sbatch takes any start of a long one that is no other's.</summary>
    private sealed record Spelt(string Shortest, string Rest, char? Letter = null)
    {
        public bool Is(string name) =>
            name == $"-{Letter}" || (name.Length >= Shortest.Length && (Shortest + Rest).StartsWith(name, StringComparison.Ordinal));
    }
}

using System.Text.RegularExpressions;

namespace HpcTransit.Cli.Slurm;

/// <summary>Turns the text of <c>--sbatch</c> into arguments. No shell sees them, so a value may hold spaces or any sign.</summary>
internal static partial class SbatchOptions
{
    private static readonly string[] Ours = ["--array", "-a", "--dependency", "-d", "--wrap"];

    public static string[] Parse(IEnumerable<string> texts) =>
        [.. texts.SelectMany(text => NextOption().Split(text.Trim())).SelectMany(Words)];

    private static string[] Words(string option)
    {
        Match parts = NameAndValue().Match(option);
        string name = parts.Groups["name"].Value, value = parts.Groups["value"].Value;
        Require.That(parts.Success, $"--sbatch takes options of sbatch, such as \"--partition=short --time=30\", not '{option}'.");
        Require.That(!Ours.Contains(name), $"--sbatch cannot take {name}: the sweep sets that itself.");
        value = value is ['"', .., '"'] or ['\'', .., '\''] ? value[1..^1] : value;
        return value.Length == 0 ? [name] : name.Length > 2 ? [$"{name}={value}"] : [name, value];
    }

    [GeneratedRegex(@"\s+(?=--?[A-Za-z])")]
    private static partial Regex NextOption();

    [GeneratedRegex(
        @"^(?:(?<name>--[A-Za-z][\w-]*)(?:(?:=|\s+)(?<value>.*))?|(?<name>-[A-Za-z])\s*(?<value>.*))\z", RegexOptions.Singleline)]
    private static partial Regex NameAndValue();
}

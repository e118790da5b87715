using System.Globalization;
using CommandLine;
using HpcTransit.Cli.Options;

namespace HpcTransit.Cli.Running;

/// <summary>Turns arguments into a command, or into a message that says what to type instead.</summary>
internal static class ArgumentParser
{
    public static Command Parse(string[] args)
    {
        Type type = CommandRunner.Commands.FirstOrDefault(command => CommandRunner.NameOf(command) == args[0])
            ?? throw new InputException(
                $"There is no command '{args[0]}'.{Spelling.Hint(args[0], CommandRunner.Commands.Select(CommandRunner.NameOf))} "
                    + "See --help.");
        using var parser = new Parser(settings =>
        {
            settings.ParsingCulture = CultureInfo.InvariantCulture;
            settings.AllowMultiInstance = true;
            settings.AutoHelp = settings.AutoVersion = false;
        });
        ParserResult<object> result = parser.ParseArguments([args[0], .. JoinValues(type, args[1..])], type);
        if (result.Value is Command parsed)
            return parsed;
        throw new InputException(result.Errors.First() switch
        {
            MissingRequiredOptionError { NameInfo.LongName: "" } => $"{args[0]} needs {Help.Operands(type)}.",
            MissingRequiredOptionError missing => $"{args[0]} needs --{missing.NameInfo.LongName}.",
            NamedError named => $"--{named.NameInfo.LongName} has a value that cannot be used.",
            _ => "These arguments cannot be used.",
        } + $" See: hpctransit {args[0]} --help");
    }

    /// <summary>
    /// Rewrites each option as one <c>--name=value</c>, operands first. Left alone, the parser would pass over a
    /// missing value, a repeated option or a stray word in silence, and take a negative number for an option.
    /// </summary>
    private static IEnumerable<string> JoinValues(Type type, string[] args)
    {
        IReadOnlyDictionary<string, OptionSlot> slots = OptionSlot.Of(type);
        List<string> operands = [], options = [];
        var seen = new HashSet<string>();
        for (int at = 0; at < args.Length; at++)
        {
            if (!args[at].StartsWith('-'))
            {
                operands.Add(args[at]);
                continue;
            }

            string[] parts = args[at].Split('=', 2);
            string name = parts[0].TrimStart('-');
            if (!slots.TryGetValue(name, out OptionSlot? slot))
                throw new InputException($"{CommandRunner.NameOf(type)} has no option "
                    + $"{parts[0]}.{Spelling.Hint("--" + name, slots.Keys.Select(key => "--" + key))}");
            Require.That(seen.Add(name) || slot.IsRepeatable, $"--{name} is given twice.");
            if (slot.IsSwitch)
            {
                Require.That(parts.Length == 1, $"--{name} takes no value.");
                options.Add("--" + name);
                continue;
            }

            bool valueFollows = at + 1 < args.Length && (slot.IsPassedOn || !args[at + 1].StartsWith("--", StringComparison.Ordinal));
            string value = parts.Length > 1 ? parts[1] : valueFollows ? args[++at] : "";
            Require.That(value.Trim().Length > 0, $"--{name} needs a value.");
            slot.Convert(value);
            options.Add($"--{name}={value.Trim()}");
        }

        int allowed = type.GetProperties().Count(property => property.IsDefined(typeof(ValueAttribute), inherit: true));
        if (operands.Count > allowed)
            throw new InputException(
                $"'{operands[allowed]}' belongs to no option. Quote a path that has spaces, and join a list with commas.");
        return operands.Concat(options);
    }
}

using System.Reflection;
using System.Text;
using CommandLine;
using CommandLine.Text;
using HpcTransit.Cli.Options;

namespace HpcTransit.Cli.Running;

/// <summary>A command line that the command's help shows.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
internal sealed class HelpExampleAttribute(string arguments) : Attribute
{
    public string Arguments => arguments;
}

/// <summary>What an inherited option means for this command, in place of the shared text.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
internal sealed class OptionHelpAttribute(string option, string text) : Attribute
{
    public string Option => option;

    public string Text => text;
}

/// <summary>The text of <c>--help</c>, made from the commands' attributes.</summary>
internal static class Help
{
    private const int Width = 110;

    public static string Overview() =>
        "hpctransit designs bus networks, metro alignments and rail line plans.\n\nCommands:\n"
        + Columns(CommandRunner.Commands.Select(command => (CommandRunner.NameOf(command), Purpose(command))))
        + "\nStart with: hpctransit design example:city\nEach command explains itself: hpctransit design --help\n";

    public static string For(Type command)
    {
        var text = new StringBuilder(
            $"Usage: hpctransit {CommandRunner.NameOf(command)} {Operands(command)} [options]\n\n{Purpose(command)}\n\n");
        text.Append(Columns([
            .. OperandsOf(command).Select(operand => (operand.MetaName, operand.HelpText)),
            .. OptionSlot.Of(command).Values.Where(slot => !slot.Attribute.Hidden && !slot.IsIdle)
                .Select(slot => ($"--{slot.Name} {slot.Attribute.MetaValue}", Meaning(command, slot))),
        ]));
        text.Append("\nExample:\n");
        foreach (HelpExampleAttribute example in command.GetCustomAttributes<HelpExampleAttribute>())
            text.Append("  hpctransit ").Append(example.Arguments).Append('\n');
        return text.ToString();
    }

    public static string Operands(Type command) =>
        string.Join(' ', OperandsOf(command).Select(operand => operand.Required ? operand.MetaName : $"[{operand.MetaName}]"));

    private static IEnumerable<ValueAttribute> OperandsOf(Type command) =>
        command.GetProperties().SelectMany(property => property.GetCustomAttributes<ValueAttribute>()).OrderBy(operand => operand.Index);

    private static string Meaning(Type command, OptionSlot slot) =>
        command.GetCustomAttributes<OptionHelpAttribute>().FirstOrDefault(help => help.Option == slot.Name)?.Text
        ?? (slot.Attribute.Required ? "Required. " : "") + slot.Attribute.HelpText;

    private static string Purpose(Type command) => command.GetCustomAttribute<VerbAttribute>(inherit: false)!.HelpText;

    private static string Columns(IEnumerable<(string Term, string Meaning)> entries)
    {
        (string Term, string Meaning)[] rows = [.. entries];
        int indent = rows.Select(row => row.Term.Length).DefaultIfEmpty().Max() + 4;
        return string.Concat(rows.Select(row =>
            $"  {row.Term}".PadRight(indent) + TextWrapper.WrapAndIndentText(row.Meaning, indent, Width - indent).TrimStart() + "\n"));
    }
}

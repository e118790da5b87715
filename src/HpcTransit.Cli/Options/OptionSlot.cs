using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using CommandLine;
using HpcTransit.Cli.Running;

namespace HpcTransit.Cli.Options;

/// <summary>Marks an option that says how to show a result, not how to get it, and so is neither recorded nor read from a file.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PresentationAttribute : Attribute;

/// <summary>Marks an option whose value goes to another program as its options.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PassedOnAttribute : Attribute;

/// <summary>Names inherited options that have no effect on a command. Scripts may pass them, but its help leaves them out.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class IdleOptionsAttribute(params string[] names) : Attribute
{
    public IReadOnlyList<string> Names => names;
}

/// <summary>
/// An option of a command, reached by its name: how scenario.json and sweeps set options, and how results record them.
/// An option that was not given is null; a command assigns the default in force with <c>??=</c>, which records it.
/// </summary>
internal sealed class OptionSlot(PropertyInfo property, OptionAttribute attribute)
{
    private static readonly ConcurrentDictionary<Type, IReadOnlyDictionary<string, OptionSlot>> ByCommand = new();

    public string Name => attribute.LongName;

    public OptionAttribute Attribute => attribute;

    public bool IsSwitch => property.PropertyType == typeof(bool);

    public bool IsRepeatable => property.PropertyType == typeof(IEnumerable<string>);

    public bool IsPresentation => property.IsDefined(typeof(PresentationAttribute));

    /// <summary>Whether its value is another program's options, and so may start with dashes.</summary>
    public bool IsPassedOn => property.IsDefined(typeof(PassedOnAttribute));

    public bool IsIdle { get; private init; }

    /// <summary>A command's options by name, its own before those it inherits.</summary>
    public static IReadOnlyDictionary<string, OptionSlot> Of(Type command) => ByCommand.GetOrAdd(command, Find);

    public bool IsGiven(Command command) => property.GetValue(command) switch
    {
        null or false => false,
        IEnumerable<string> values => values.Any(),
        _ => true,
    };

    /// <summary>The value as it would be typed; null where there is none.</summary>
    public string? Text(Command command) =>
        System.Convert.ToString(property.GetValue(command), CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : null;

    public void Clear(Command command) => property.SetValue(command, null);

    public void Set(Command command, string text) => property.SetValue(command, Convert(text));

    /// <exception cref="InputException">The text is not of the option's type.</exception>
    public object Convert(string text)
    {
        Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (type == typeof(double))
            return double.TryParse(text, NumberStyles.Float, invariant, out double number) && double.IsFinite(number)
                ? number
                : throw NotA("a number");
        if (type == typeof(int))
            return int.TryParse(text, invariant, out int whole) ? whole : throw NotA("a whole number");
        if (type == typeof(long))
            return long.TryParse(text, invariant, out long whole) ? whole : throw NotA("a whole number");
        if (IsSwitch)
            return bool.TryParse(text, out bool flag) ? flag : throw NotA("true or false");
        return IsRepeatable ? new[] { text } : text;

        InputException NotA(string kind) => new($"--{Name} takes {kind}, not '{text}'.");
    }

    /// <summary>The value for the result's <c>options</c>; null where there is none.</summary>
    public JsonNode? ToJson(Command command) => property.GetValue(command) switch
    {
        int value => value,
        long value => value,
        double value => value,
        true => true,
        string value =>
            long.TryParse(value, CultureInfo.InvariantCulture, out long whole) && attribute.MetaValue.StartsWith('N') ? whole : value,
        IEnumerable<string> values when values.Any() => new JsonArray([.. values.Select(value => (JsonNode)value)]),
        _ => null,
    };

    private static OrderedDictionary<string, OptionSlot> Find(Type command)
    {
        var slots = new OrderedDictionary<string, OptionSlot>();
        IReadOnlyList<string> idle = command.GetCustomAttribute<IdleOptionsAttribute>()?.Names ?? [];
        foreach (PropertyInfo property in command.GetProperties())
        {
            if (property.GetCustomAttribute<OptionAttribute>() is { } option)
                slots.Add(option.LongName, new OptionSlot(property, option) { IsIdle = idle.Contains(option.LongName) });
        }

        return slots;
    }
}

/// <summary>Reads an option whose value is one of an enum's members, spelt as in the interface.</summary>
internal static class Choice
{
    public static bool Has<T>(string text)
        where T : struct, Enum => Names<T>().Contains(text, StringComparer.OrdinalIgnoreCase);

    public static T Parse<T>(string text, string option)
        where T : struct, Enum
    {
        string[] names = Names<T>();
        int index = Array.FindIndex(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? Enum.GetValues<T>()[index]
            : throw new InputException($"{option} is one of {string.Join(", ", names)}, not '{text}'.{Spelling.Hint(text, names)}");
    }

    private static string[] Names<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => Formats.Results.ResultDocument.NameOf(value))];
}

using System.Text.RegularExpressions;

namespace HpcTransit.Kernels.Gpu;

/// <summary>
/// ILGPU.Algorithms writes a group's reductions and scans as the work-group functions of OpenCL 2. This gives each one that a
/// source calls a body in OpenCL 1.2, over cells of shared memory that the kernel declares.
/// </summary>
internal static partial class PortableGroupCalls
{
    private const string Cells = "group_cells";

    /// <summary>So many threads' values are scanned by one, which takes three barriers whatever the group's size.</summary>
    private const int Block = 16;

    /// <summary>The source with these functions before it, and what its kernel must declare for them.</summary>
    public static (string Source, string Declarations) Supply(string source)
    {
        var functions = new SortedSet<string>(StringComparer.Ordinal);
        string rewritten = GroupCall().Replace(Vote().Replace(source, $"portable_any({Cells}, "), call =>
        {
            string type = Regex.Match(source, $@"(\w+) +{call.Groups["result"]}\b").Groups[1].Value;
            string kind = call.Groups["kind"].Value, operation = call.Groups["operation"].Value;
            string name = $"portable_{kind}_{operation}_{type}";
            functions.Add(Function(name, type, kind, operation));
            return $"{call.Groups["result"]} = {name}({Cells}, ";
        });
        if (Vote().IsMatch(source))
            functions.Add(Function("portable_any", "int", "reduce", "max"));
        return (string.Concat(functions) + rewritten, functions.Count == 0 ? "" : $"local long {Cells}[{GpuDevice.PortableGroupSize}];\n");
    }

    private static string Function(string name, string type, string kind, string operation)
    {
        string count = kind switch { "reduce" => "size", "scan_inclusive" => "thread + 1", _ => "thread" };
        string Join(string left, string right) => operation == "add" ? $"{left} + {right}" : $"{operation}({left}, {right})";
        return $$"""
            {{type}} {{name}}(local long* room, {{type}} value)
            {
                local {{type}}* cells = (local {{type}}*)room;
                int thread = get_local_id(0), size = get_local_size(0), count = {{count}};
                cells[thread] = value;
                GROUP_BARRIER;
                for (int at = thread * {{Block}} + 1; at < min((thread + 1) * {{Block}}, size); at++)
                    cells[at] = {{Join("cells[at - 1]", "cells[at]")}};
                GROUP_BARRIER;
                value = count > 0 ? cells[count - 1] : 0;
                for (int at = {{Block}} - 1; at < count - 1; at += {{Block}})
                    value = {{Join("value", "cells[at]")}};
                GROUP_BARRIER;
                return value;
            }

            """;
    }

    // An exclusive scan starts from 0, which is right only for a sum.
    [GeneratedRegex(@"(?<result>\w+) *= *work_group_(?<kind>reduce|scan_inclusive|scan_exclusive(?=_add))_(?<operation>add|min|max) *\(")]
    private static partial Regex GroupCall();

    [GeneratedRegex(@"\bwork_group_any *\(")]
    private static partial Regex Vote();
}

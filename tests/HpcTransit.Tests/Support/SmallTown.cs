using System.Text.Json.Nodes;

namespace HpcTransit.Tests.Support;

/// <summary>
/// Six stops on the map, with awkward names. b and twin share a place; a-b bends; c to d is one-way, with the way back through e.
/// </summary>
internal static class SmallTown
{
    public const string Markup = "</script><img src=x onerror=\"document.title='run'\"><!--";
    public const string Persian = "میدان آزادی (۲)";
    public const string Formula = "=1+1";
    public const string Lines = "a-b-twin-c\ntwin-c-d\nd-e\n";

    public static string WriteTo(TempFolder folder)
    {
        folder.Write("town/nodes.csv", $"""
            id,lat,lon,name
            a,-20,0.00001,"{Markup.Replace("\"", "\"\"")}"
            b,-20.012345678,0.01,{Persian}
            twin,-20.012345678,0.01,{Formula}
            c,-20.01,0.02,"Two, ""quoted""{'\n'}rows"
            d,-20,0.03,
            e,-20.02,0.03,__proto__
            """);
        folder.Write("town/links.csv", """
            from,to,travel_time,directed,geometry
            a,b,4,0,"LINESTRING (0.00001 -20, 0.01 -20, 0.01 -20.012345678)"
            b,twin,0.5,0,
            twin,c,3,0,
            c,d,2,1,
            d,e,5,0,
            e,c,1,1,
            """);
        folder.Write("town/demand.csv", "from,to,demand\na,c,600\nc,a,100\na,d,50\nb,e,7\n");
        return folder["town"];
    }

    /// <summary>Evaluates lines on the town, and saves the result in the folder "result".</summary>
    public static JsonNode Evaluate(TempFolder folder, string lines = Lines) =>
        Tool.Json("evaluate", WriteTo(folder), "--lines", folder.Write("plan.txt", lines), "--out", folder["result"]);
}

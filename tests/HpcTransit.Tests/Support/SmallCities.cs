namespace HpcTransit.Tests.Support;

/// <summary>Tiny cities in the formats of road networks and zones.</summary>
internal static class SmallCities
{
    /// <summary>Zones 1 and 2 at the ends of the street 3-4-5, of 2 and 4 minutes and 1 and 2 km.</summary>
    public const string TntpNet = """
        <NUMBER OF ZONES> 2
        <NUMBER OF NODES> 5
        <FIRST THRU NODE> 3
        <NUMBER OF LINKS> 8
        <END OF METADATA>

        ~ init_node term_node capacity length free_flow_time b power speed toll link_type ;
        1 3 900 0 0 0.15 4 0 0 1 ;
        3 1 900 0 0 0.15 4 0 0 1 ;
        2 5 900 0 0 0.15 4 0 0 1 ;
        5 2 900 0 0 0.15 4 0 0 1 ;
        3 4 900 1 2 0.15 4 0 0 1 ;
        4 3 900 1 2 0.15 4 0 0 1 ;
        4 5 900 2 4 0.15 4 0 0 1 ;
        5 4 900 2 4 0.15 4 0 0 1 ;
        """;

    public const string TntpTrips =
        "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 37.5\n<END OF METADATA>\n\nOrigin 1\n1 : 5; 2 : 12.5;\nOrigin 2\n1 : 20;\n";
    public const string TntpNodes = "Node X Y ;\n1 0 0 ;\n2 3000 0 ;\n3 0 0 ;\n4 1000 0 ;\n5 3000 0 ;\n";
    public const string TntpFlows = "From To Volume Cost\n3 4 700.5 2.1\n";

    /// <summary>Zones A and B at the ends of the street 1-2-3, of 1 and 2 miles at 30 mph.</summary>
    public const string GmnsNodes = "node_id,x_coord,y_coord,zone_id\n1,500000,5000000,A\n2,501600,5000000,\n3,504800,5000000,B\n";
    public const string GmnsLinks = "link_id,from_node_id,to_node_id,directed,length,free_speed,allowed_uses,geometry\n"
        + "a,1,2,false,1,30,,\"LINESTRING (501600 5000000, 500800 5000050, 500000 5000000)\"\nb,2,3,false,2,30,\"auto,bike\",\n";
    public const string GmnsConfig = "dataset_name,long_length,speed,crs\nsmall,mile,mph,EPSG:32633\n";
    public const string GmnsTrips = "o_zone_id,d_zone_id,volume\nA,B,10\nB,A,4\n";

    public const string ZoneTrips = "from,to,demand\n1,2,10\n2,3,5\n";

    /// <summary>Three squares of a kilometre in a row, in metres, the last apart from the others.</summary>
    public static string Zones { get; } = Map(Square(1, 500_000), Square(2, 501_000), Square(3, 505_000));

    public static string Map(params string[] features) => $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]}""";

    public static string Square(int id, int west) => Feature(
        $"\"zone\":{id},\"population\":{id}00",
        $"[[{west},5000000],[{west + 1000},5000000],[{west + 1000},5001000],[{west},5001000],[{west},5000000]]");

    public static string Feature(string properties, string ring) =>
        $$"""{"type":"Feature","properties":{ {{properties}} },"geometry":{"type":"Polygon","coordinates":[{{ring}}]} }""";
}

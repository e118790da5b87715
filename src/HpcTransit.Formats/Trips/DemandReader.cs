using HpcTransit.Formats.Files;
using HpcTransit.Formats.Omx;
using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Tntp.Text;
using HpcTransit.Model;

namespace HpcTransit.Formats.Trips;

/// <summary>Reads trips between known ids: a long table or a square matrix, as text, a workbook or OMX.</summary>
internal static class DemandReader
{
    /// <summary>The file given by option, else the folder's own.</summary>
    public static InputFile Choose(ScenarioFolder folder, ReadContext context) => Find(folder, context)
        ?? throw new InputException(folder.Path, null, "it has no demand.csv. Add one, or name a file of trips with --demand.");

    /// <summary>As <see cref="Choose"/>, but null where there is none.</summary>
    public static InputFile? Find(ScenarioFolder folder, ReadContext context) => context.Options.DemandFile is { } path
        ? InputFile.At(path)
        : folder.Find(Table.FileNames("demand")) ?? folder.Find(".omx");

    /// <summary>Reads the trips, and counts them as read in the context's ledger.</summary>
    public static Demand Read(InputFile file, IReadOnlyList<string> ids, ReadContext context) =>
        Read(new TripCollector(file, new IdIndex(ids, context), context), context);

    /// <summary>Reads the file that a collector is for.</summary>
    public static Demand Read(TripCollector trips, ReadContext context)
    {
        InputFile file = trips.File;
        if (OmxReader.IsOmx(file))
            OmxReader.Read(file, trips, context);
        else if (TntpTrips.Holds(file))
            TntpTrips.Read(file, trips, context);
        else if (Grid.Read(file, context) is var grid && DemandList.In(grid, trips.Ids, context) is { } list)
            list.Read(trips, context);
        else
            DemandMatrix.Read(grid.WithoutMargin(), trips, context);
        return trips.Finish();
    }
}

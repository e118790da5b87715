using System.Text.Json.Nodes;
using HpcTransit.Cluster;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Problem;
using HpcTransit.Design.Resuming;
using HpcTransit.Formats.Plans;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Sweeps;
using HpcTransit.Model;
using HpcTransit.Solving;
using HpcTransit.Sweeps;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Design;

/// <summary>Checkpoints, messages and sweep folders carry lines with all that they hold, and the states of any search.</summary>
public class WholeLineTests
{
    private static readonly Network Stops = new([new Stop("a-1"), new Stop("میدان"), new Stop("\"3\"")], []);
    private static readonly WorkManifest Manifest = new("input", new Dictionary<string, string>());
    private static readonly RunOptions Counted = new() { Evaluations = 1000 };

    private static readonly Plan Mixed = new([
        new Line([0, 1, 2])
        {
            Name = "7 </b>",
            Route = new FeedRoute("r7", 700) { LeavesZones = true },
            Frequency = 60 / 7.0,
            Patterns =
            [
                new Pattern([0, 1, 2], [0, 1 / 3.0, 10], 60 / 7.0) { NoBoarding = [1], Course = [new(10.1, 1 / 3.0), new(10.2, -0.7)] },
                new Pattern([2, 0], [0, 9], 0.5) { NoAlighting = [0] },
            ],
        },
        new Line([2, 1]) { Frequency = 1 / 3.0 },
        new Line([1, 0]),
    ]);

    [Fact]
    public void AMessageHoldsThemExactly()
    {
        using BinaryReader message = Message.Open(Message.Of(output => output.WritePlan(Mixed)));

        Assert.Equal(Text(Mixed), Text(message.ReadPlan()));
    }

    [Fact]
    public void ASweepsRunHoldsThemExactlyAndABareLineAsAList()
    {
        using var folder = new TempFolder();
        SweepFolder sweep = SweepFolder.Create(folder.Root, Manifest);
        var key = new RunKey(1, 0, 0);

        sweep.Save(new SweepRun(key, new SolveOutcome(SolveStatus.Feasible, StopReason.Completed), Mixed, 1), Stops);

        Assert.Equal(Text(Mixed), Text(sweep.Load(key, Stops, Assert.Fail).Plan));
        Assert.IsType<JsonArray>(JsonNode.Parse(File.ReadAllText(folder["runs/round1-point1-run1.json"]))["lines"][2]);
    }

    [Fact]
    public void ACheckpointIsAPlanFileAndPutsTheStateAndTheBudgetBack()
    {
        using var folder = new TempFolder();
        string path = Save(folder);
        using var clock = new SolveClock(Counted, null, TestContext.Current.CancellationToken);
        var budget = new SearchBudget(clock, 0);

        byte[] state = new SearchJournal(CheckpointFile.Read(path).State, () => { }).Resume(budget);

        Assert.Equal([1, 2, 3], state);
        Assert.Equal((400, 12.5), (budget.Evaluations, budget.Best));
        Assert.Equal(Text(Mixed), Text(PlanReader.Read(path, Stops).Single()));
    }

    [Theory]
    [InlineData(1, "damaged")]
    [InlineData(SearchStateCodec.LatestVersion + 1, "later release")]
    public void AStateOfAnotherVersionIsRefused(int version, string message)
    {
        using var folder = new TempFolder();
        JsonNode saved = JsonNode.Parse(File.ReadAllText(Save(folder)));
        saved["stateVersion"] = version;

        string path = folder.Write(CheckpointFile.Name, saved.ToJsonString());

        Assert.Contains(message, Assert.Throws<InputException>(() => CheckpointFile.Read(path)).Message);
    }

    [Fact]
    public void ASnapshotIsEncodedOnlyToBeSavedAndNoneIsTakenAfterAnInterruption()
    {
        using var interruption = new CancellationTokenSource();
        using var clock = new SolveClock(Counted, null, interruption.Token);
        (var budget, var journal, int encodings) = (new SearchBudget(clock, 0), new SearchJournal(SearchState.Empty, () => { }), 0);
        Assert.Null(journal.Resume(budget));

        journal.Note(budget, () => [(byte)++encodings], () => Mixed);
        interruption.Cancel();
        journal.Note(budget, () => [99], () => null);

        Assert.Equal(0, encodings);
        Assert.Equal([1], journal.State.Snapshot.State());
        Assert.Same(Mixed, journal.Best());
    }

    [Fact]
    public void ACountedRankGetsTheBetterPlanOfTheSameEpoch()
    {
        double[][] values = [[5, 3, 2], [4, 3, 2.5]];

        string[] taken = ThreadRanks.Run(2, ranks =>
        {
            using var stop = new CancellationTokenSource();
            using var clock = new SolveClock(Counted, null, stop.Token);
            (var exchange, var budget, string text) = (new PlanExchange(ranks, stop), new SearchBudget(clock, 0), "");
            new Conversation(ranks, exchange).During(() =>
            {
                foreach ((int epoch, double value) in values[ranks.Rank].Index())
                    text += exchange.Better(value, [(byte)ranks.Rank, (byte)epoch], budget) is [var rank, var at] ? $"{rank}@{at} " : "- ";
                exchange.End(endsAll: false);
            });
            return text + exchange.Adopted;
        });

        Assert.Equal(["1@0 - - 1", "- - 0@2 1"], taken);
    }

    private static string Save(TempFolder folder)
    {
        using var clock = new SolveClock(Counted, null, TestContext.Current.CancellationToken);
        (var budget, var journal) = (new SearchBudget(clock, 0), new SearchJournal(SearchState.Empty, () => { }));
        budget.Record(400, 12.5);
        journal.Note(budget, () => [1, 2, 3], () => Mixed);
        new CheckpointFile(Manifest, journal.State).Write(folder[CheckpointFile.Name], journal.Best(), Stops);
        return folder[CheckpointFile.Name];
    }

    private static string Text(Plan plan) => System.Text.Json.JsonSerializer.Serialize(plan.Lines);
}

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>Turns the sums over a plan's trips into the passengers' figures.</summary>
internal static class TripTally
{
    /// <summary>There is a loss weight only where there is a today to compare with.</summary>
    public static DoorToDoorFigures Of(ScoredTrips trips, TripScorer scorer, double? lossWeight, LineFigures[] lines, PlanStanding standing)
    {
        TripLoads all = trips.Loads;
        double served = all.Trips.Zip(all.Unserved, (from, unserved) => from - unserved).Sum();
        bool isCompared = lossWeight is not null, hasOpportunities = scorer.HasOpportunities;
        double? meanLoss = isCompared ? Mean(all.NoticedLoss, all.Trips.Sum()) : null;
        ILookup<int, double> boardings = all.Boardings.Index().ToLookup(call => trips.Graph.Calls[call.Index].Stop, call => call.Item);
        return new DoorToDoorFigures
        {
            PerceivedTime = all.PerceivedTime,
            WalkingTime = Mean(all.Walking, served),
            WaitingTime = Mean(all.Waiting, served),
            RidingTime = Mean(all.Riding, served),
            TransfersPerTrip = Mean(all.Transfers.Sum(), served),
            UnservedPercent = all.Percent(all.Unserved.Sum()),
            Access = Mean(scorer.People.Zip(all.Reached, (people, reached) => people * reached).Sum(), scorer.People.Sum()),
            BetterOff = isCompared ? all.Percent(all.BetterOff) : null,
            WorseOff = isCompared ? all.Percent(all.WorseOff.Sum()) : null,
            WorseOffTrips = all.WorseOff,
            NewlyUnserved = isCompared ? all.Percent(all.NewlyUnserved) : null,
            MeanLoss = meanLoss,
            Objective = all.PerceivedTime + ((lossWeight * meanLoss) ?? 0),
            Lines = lines,
            Standing = standing,
            Zones = [.. all.Trips.Select((from, zone) => new ZoneFigures(
                from, Mean(all.TripMinutes[zone], from), Mean(100 * all.Unserved[zone], from),
                hasOpportunities ? all.Reached[zone] : null))],
            AccessCountsJobs = scorer.CountsJobs,
            AccessMinutes = scorer.Clock.Longest,
            Stops = [.. all.Transfers.Select((transfers, stop) => (boardings[stop].Sum(), transfers))],
            MinutesByDestination = trips.Minutes,
            ScoringSeconds = trips.Seconds,
        };
    }

    public static double? Mean(double sum, double count) => count > 0 ? sum / count : null;
}

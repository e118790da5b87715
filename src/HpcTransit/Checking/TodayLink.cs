namespace HpcTransit.Checking;

/// <summary>Leads from a proposal to the today that it was compared with. Today's lines are given by their index in its plan.</summary>
/// <param name="Checked">Today's own figures.</param>
/// <param name="LineOf">By line of the proposal: the one of today's that it carries on, if any.</param>
/// <param name="Dropped">Those that none carries on.</param>
/// <param name="GainAtEqualWeights">Scores the proposal and today again, with walking and waiting at weights of 1.</param>
internal sealed record TodayLink(Lazy<CheckedPlan> Checked, int?[] LineOf, int[] Dropped, Func<double?> GainAtEqualWeights);

namespace Bathtub.Decisions;

/// <summary>Notices that a fleet's log shows units that fail and run again, which a forecast may leave out.</summary>
internal static class LoggedRenewals
{
    /// <summary>The warning for a forecast without replacement; null unless some life follows a failure.</summary>
    public static ResultWarning? WarningFor(LifeData? records)
    {
        if (records?.Source?.History is not { } history || !HasLifeAfterFailure(history.Lives))
            return null;
        return new ResultWarning(
            "renewals-not-forecast",
            "The log shows units that ran again after a failure, but this forecast counts only the next failure of "
                + "each unit or part. Over a long horizon there will be more failures than it says."
        );
    }

    private static bool HasLifeAfterFailure(IReadOnlyList<LoggedLife> lives) =>
        lives
            .Zip(lives.Skip(1))
            .Any(pair =>
                pair.First.EndedBy == LifeEnd.Failure
                && pair.First.Unit == pair.Second.Unit
                && pair.First.Part == pair.Second.Part
            );
}

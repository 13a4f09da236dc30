namespace Bathtub.IO;

/// <summary>Gives a life the group and the extra values of its unit and part.</summary>
internal delegate Observation LifeLabeller(in Observation life, int unit, int part);

/// <summary>Turns derived lives into the rows of life data, in the same order.</summary>
internal static class LogLifeData
{
    public static LifeData Of(
        DerivedLog derived,
        LifeDataBuilder builder,
        LifeLabeller label,
        CancellationToken cancellationToken
    )
    {
        EventLog log = derived.Log;
        foreach (DerivedLife life in derived.Lives)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Observation row = RowOf(life.Age, life.Entry, life.EndedBy);
            if (life.EndedBy == LifeEnd.Failure)
                row = row with { Mode = log.ModeName(derived.Units.Events[life.EndEvent].Mode) };

            // A life that no row ends is known by the row that starts it.
            RowPosition position = derived.EndOf(life).Position;
            if (!position.IsKnown)
                position = derived.StartOf(life).Position;
            builder.Add(label(row, life.Unit, life.Part), position.Line, log.Files.FileOfLine(position));
        }

        return builder.Build();
    }

    /// <summary>
    /// A suspended life that is over gets a usage of 0, so that a forecast does not take it as running.
    /// </summary>
    public static Observation RowOf(double age, double entry, LifeEnd endedBy)
    {
        Observation row = endedBy == LifeEnd.Failure ? Observation.Failure(age) : Observation.Suspension(age);
        if (entry > 0)
            row = row with { Entry = entry };
        return endedBy is LifeEnd.Failure or LifeEnd.StillRunning ? row : row with { Usage = 0 };
    }
}

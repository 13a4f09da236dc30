namespace Bathtub.IO;

/// <summary>Reads the inputs, and starts again if a late cell overturns how earlier ones were read.</summary>
internal sealed class PassRunner(
    List<Input> inputs,
    ReadOptions options,
    IProgress<double>? progress,
    CancellationToken cancellationToken
)
{
    // Each new start settles one more column's convention or the order of dates, so there are never this many.
    private const int MostStarts = 16;

    /// <summary>The hash of the inputs' bytes after <see cref="Run"/>, if the options asked for it.</summary>
    public string? Sha256 { get; private set; }

    /// <summary>Returns the pass that was accepted, and closes the inputs.</summary>
    public T Run<T>(Func<ReadContext, T> createPass)
        where T : ReadingPass
    {
        try
        {
            var conventions = new Conventions(options);
            using InputHash? hash = options.ComputeHash ? new InputHash() : null;
            InputException? overturned = null;
            for (int start = 0; start < MostStarts; start++)
            {
                var findings = new Findings(hasSeveralFiles: inputs.Count > 1, options.SkipBadRows);
                T pass = createPass(new ReadContext(options, findings, conventions));
                ReadAll(pass, hash);
                overturned = findings.Overturned;
                if (overturned is null)
                {
                    progress?.Report(1);
                    Sha256 = hash?.Finish();
                    return pass;
                }

                if (!inputs.TrueForAll(input => input.CanReadAgain))
                    break;
            }

            throw overturned!;
        }
        finally
        {
            foreach (Input input in inputs)
                input.Dispose();
        }
    }

    private void ReadAll(ReadingPass pass, InputHash? hash)
    {
        for (int i = 0; i < inputs.Count && !pass.Context.MustStop; i++)
        {
            int done = i;
            void ReportShare(double share) => progress?.Report((done + Math.Min(share, 1)) / inputs.Count);
            pass.ReadInput(inputs[i], hash, ReportShare, cancellationToken);
        }

        if (pass.Context.Findings.Overturned is null)
            pass.Settle();
    }
}

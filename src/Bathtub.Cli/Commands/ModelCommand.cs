using System.CommandLine;
using System.Diagnostics;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class ModelCommand : ReportCommand
{
    private readonly ModelArgument _model;
    private readonly Option<string> _at;
    private readonly Option<string> _reliability;
    private readonly Option<string> _age;

    public ModelCommand()
        : base(
            "model",
            "Give the reliability, failure rate and lives of a distribution, a formula or a system.",
            "bathtub model \"weibull(shape=2, scale=1000)\" --at 500 --reliability 0.9",
            "bathtub model \"hazard(t/(t+1))\" --age 3 --at 2",
            "bathtub model \"series(exponential(mttf=9e4), weibull(shape=4, scale=8000))\""
        )
    {
        _at = AddOption("--at", "T,...", "Ages at which to give reliability, density, hazard and mean residual life.");
        _reliability = AddOption(
            "--reliability",
            "R,...",
            "Reliabilities at which to give the design life. B10 is 0.9."
        );
        _age = AddOption(
            "--age",
            "A",
            "Describe the remaining life of a unit that has reached this age. All ages are then additional time."
        );
        _model = new ModelArgument(this);
    }

    public Report Measure(Call call, ReportContext context, LifeDistribution model)
    {
        if (call.Number(_age) is { } age)
            model = model.Survived(age);
        return Report.Of(model.Measure(call.Numbers(_at), call.Probabilities(_reliability)), context);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        KnownModel model = _model.Read(call, context) switch
        {
            RecommendedModel { Analysis: var analysis } recommended => TakeAsKnown(
                analysis.Recommended.Fit,
                analysis.Nonparametric is null
                    ? "is the model that analyze recommends for"
                    : "is the closest of the models that analyze rejects for",
                recommended.Context,
                analysis.ModelWarnings
            ),
            NamedModel named => TakeAsKnown(named.Fit, "was fitted to", named.Context, named.Fit.Warnings),
            KnownModel known => known,
            _ => throw new UnreachableException(),
        };
        return Measure(call, model.Context, model.Distribution);
    }

    /// <summary>This report says nothing of data, so a warning tells where the model came from.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="relation">The words between the model's name and the input's.</param>
    /// <param name="context">The context with what was read.</param>
    /// <param name="warnings">The warnings about the fit.</param>
    private static KnownModel TakeAsKnown(
        LifeFit fit,
        string relation,
        ReportContext context,
        IReadOnlyList<ResultWarning> warnings
    )
    {
        string input = context.Input is { } read ? $"{read.Name}, read as {read.Description}" : "the data";
        ResultWarning origin = ModelSource.TakenAsKnown($"The {fit.Description} {relation} {input} ({fit.Data})");

        // The distribution's own report warns of lives below age 0.
        IEnumerable<ResultWarning> aboutFit = warnings.Where(warning => warning.Code != "mass-below-zero");
        return new KnownModel(fit.Distribution, context with { Warnings = [origin, .. context.Warnings, .. aboutFit] });
    }
}

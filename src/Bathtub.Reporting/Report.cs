namespace Bathtub.Reporting;

/// <summary>One result, ready to be shown as text, JSON, CSV, HTML or plots.</summary>
/// <remarks>
/// Create it with <c>Report.Of(result)</c>. If the result holds life data that name their
/// <see cref="LifeData.Source"/>, the report shows the source's warnings, and takes from it the unit of age and the
/// description of the input unless the <see cref="ReportContext"/> gives them.
/// </remarks>
public sealed class Report
{
    private readonly View _view;
    private readonly ReportContext _context;
    private readonly LogSection? _log;
    private IReadOnlyList<ReportPlot>? _plots;

    private Report(View view, ReportContext? context)
    {
        _view = view;
        _context = CompleteContext(view, context ?? new ReportContext());
        _log = _context.History is { } history ? new LogSection(history) : null;
        Warnings = [.. _context.Warnings.Concat(view.Warnings).Select(WithAdvice)];
    }

    /// <summary>The warnings of the context, of the data's source and of the result, in that order.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>
    /// A report of a fit, with its MTTF, median life and B10 life. To add other ages or reliabilities, report the
    /// result of <see cref="LifeFit.Summarize"/> instead.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="context">What to say beyond the fit itself.</param>
    /// <param name="goodnessOfFit">The fit's goodness-of-fit test, if one was made.</param>
    /// <param name="cancellationToken">Stops the computation of the confidence bounds.</param>
    public static Report Of(
        LifeFit fit,
        ReportContext? context = null,
        GoodnessOfFit? goodnessOfFit = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        return Of(fit.Summarize(cancellationToken: cancellationToken), context, goodnessOfFit);
    }

    /// <summary>A report of a fit's summary, with its goodness-of-fit test if one was made.</summary>
    public static Report Of(FitSummary summary, ReportContext? context = null, GoodnessOfFit? goodnessOfFit = null)
    {
        ArgumentNullException.ThrowIfNull(summary);
        return new Report(new FitView(summary, goodnessOfFit), context);
    }

    /// <summary>A report of an analysis.</summary>
    public static Report Of(LifeAnalysis analysis, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return new Report(new AnalysisView(analysis), context);
    }

    /// <summary>A report of one model fitted to each group.</summary>
    public static Report Of(GroupComparison<FitSummary> comparison, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return new Report(new GroupFitsView(comparison), context);
    }

    /// <summary>A report of an analysis of each group.</summary>
    public static Report Of(GroupComparison<LifeAnalysis> comparison, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return new Report(new GroupAnalysesView(comparison), context);
    }

    /// <summary>A report of the records themselves, row by row.</summary>
    public static Report Of(LifeData data, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new Report(new LifeDataView(data), context);
    }

    /// <summary>A report of a Kaplan-Meier, Nelson-Aalen or Turnbull estimate.</summary>
    public static Report Of(EmpiricalReliability estimate, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        return new Report(new EmpiricalView(estimate), context);
    }

    /// <summary>A report of adjusted ranks and plotting positions.</summary>
    public static Report Of(PlottingPositions positions, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(positions);
        return new Report(new RanksView(positions), context);
    }

    /// <summary>A report of a life table.</summary>
    public static Report Of(LifeTable table, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new Report(new LifeTableView(table), context);
    }

    /// <summary>A report of a model's measures.</summary>
    public static Report Of(ModelMeasures measures, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(measures);
        return new Report(new ModelView(measures), context);
    }

    /// <summary>A report of a count's probabilities.</summary>
    public static Report Of(CountMeasures measures, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(measures);
        return new Report(new CountView(measures), context);
    }

    /// <summary>A report of a forecast.</summary>
    public static Report Of(FleetForecast forecast, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(forecast);
        return new Report(new ForecastView(forecast), context);
    }

    /// <summary>A report of a replacement age.</summary>
    public static Report Of(AgeReplacement replacement, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(replacement);
        return new Report(new ReplacementView(replacement), context);
    }

    /// <summary>A report of a burn-in.</summary>
    public static Report Of(BurnIn burnIn, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(burnIn);
        return new Report(new BurnInView(burnIn), context);
    }

    /// <summary>A report of a test plan.</summary>
    public static Report Of(TestPlan plan, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return new Report(new TestPlanView(plan), context);
    }

    /// <summary>A report of the trend in repairs.</summary>
    public static Report Of(ReliabilityGrowth growth, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(growth);
        return new Report(new GrowthView(growth), context);
    }

    /// <summary>A report of a constant rate in each of its units.</summary>
    public static Report Of(FailureRate rate, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(rate);
        return new Report(new RateView(rate), context);
    }

    /// <summary>A report of an estimated constant rate.</summary>
    public static Report Of(RateEstimate estimate, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        return new Report(new RateEstimateView(estimate), context);
    }

    /// <summary>A report of a parts list's total rate and largest contributors.</summary>
    public static Report Of(PartsSum sum, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(sum);
        return new Report(new PartsSumView(sum), context);
    }

    /// <summary>A report of a duty cycle's overall rate.</summary>
    public static Report Of(DutyCycle cycle, ReportContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(cycle);
        return new Report(new DutyCycleView(cycle), context);
    }

    /// <summary>A short readable answer for a terminal.</summary>
    public string ToText() => TextFormat.Render(BuildPage(), Warnings);

    /// <summary>One JSON object, with <c>schema</c> and <c>warnings</c>.</summary>
    public string ToJson() => JsonFormat.Render(WriteJson, _context, Warnings);

    /// <summary>The result's main table, with numbers in full.</summary>
    public string ToCsv() => CsvFormat.Render(BuildPage().MainTable);

    /// <summary>
    /// One HTML file that needs no network: the finding, the tables, the warnings, the plots, and how to repeat it.
    /// </summary>
    public string ToHtml(CancellationToken cancellationToken = default)
    {
        Page page = BuildHtmlPage();
        Markup article = HtmlFormat.Article(page, Warnings, ToPlots(cancellationToken));
        return HtmlFormat.Document(page, article);
    }

    /// <summary>The result's plots. One that cannot be drawn says why, and does not stop the others.</summary>
    public IReadOnlyList<ReportPlot> ToPlots(CancellationToken cancellationToken = default)
    {
        _plots ??= DrawPlots(cancellationToken);
        return _plots;
    }

    /// <summary>The title, the finding and the number of warnings. <see cref="ToText"/> gives the rest.</summary>
    public override string ToString()
    {
        List<string> sentences = [$"{_view.Title}.", .. _view.Finding(new Page(_view.Title, _context))];
        if (Warnings.Count > 0)
            sentences.Add($"The report has {Display.Counted(Warnings.Count, "warning")}.");
        return PlainText.Harmless(string.Join(' ', sentences));
    }

    /// <summary>The body of <see cref="ToHtml"/>, for a web page that already has the style sheet.</summary>
    internal Markup ToArticle(CancellationToken cancellationToken) =>
        HtmlFormat.Article(BuildHtmlPage(), Warnings, ToPlots(cancellationToken));

    private static ReportContext CompleteContext(View view, ReportContext context)
    {
        foreach (DataSource? source in view.Sources)
            context = context.WithSource(source);
        return view.FixedTimeUnit is { } unit ? context with { TimeUnit = unit } : context;
    }

    private Page BuildPage()
    {
        var page = new Page(_view.Title, _context);
        page.Finding.AddRange(_view.Finding(page));
        _view.AddDetails(page);
        return page;
    }

    private Page BuildHtmlPage()
    {
        Page page = BuildPage();
        _log?.AddTables(page);
        return page;
    }

    private void WriteJson(JsonFields json)
    {
        _view.WriteJson(json);
        _log?.WriteJson(json);
    }

    private IReadOnlyList<ReportPlot> DrawPlots(CancellationToken cancellationToken)
    {
        var page = new Page(_view.Title, _context) { CancellationToken = cancellationToken };
        return [.. _view.Plots(page).Concat(_log?.Plots() ?? []).Select(plot => plot.Draw(cancellationToken))];
    }

    private ResultWarning WithAdvice(ResultWarning warning) =>
        _context.Advice?.Invoke(warning) is { } advice
            ? warning with
            {
                Message = $"{warning.Message} {advice}",
            }
            : warning;
}

namespace Bathtub.Reporting;

/// <summary>The results of several groups side by side, with the test of whether the groups differ.</summary>
/// <typeparam name="T">The kind of result that each group has.</typeparam>
internal abstract class GroupsView<T>(GroupComparison<T> comparison) : View
    where T : class
{
    /// <summary>The page gives the reasons of this many groups that have no fit. JSON gives them all.</summary>
    private const int MaxErrorsShown = 20;

    /// <summary>A warning names this many of the other groups that it also holds for, and counts the rest.</summary>
    private const int MaxOtherGroupsNamed = 5;

    public override string Title => "Groups compared";

    /// <summary>The comparison's own warnings, then one for each code that the groups' warnings have.</summary>
    public override IEnumerable<ResultWarning> Warnings =>
        comparison.Warnings.Concat(GroupWarnings().GroupBy(each => each.Warning.Code).Select(Merge));

    public override IEnumerable<DataSource?> Sources => [comparison.Data.Source];

    /// <summary>The columns that only this kind of result has. They follow the model.</summary>
    protected virtual IEnumerable<Column> ExtraColumns => [];

    /// <summary>Every group's life is then too short, so neither their order nor the test means anything.</summary>
    private bool AreSuspensionsUngrouped => comparison.Warnings.Any(warning => warning.Code == "suspensions-ungrouped");

    private IEnumerable<FitSummary> Summaries =>
        comparison.Groups.Select(group => group.Result).OfType<T>().Select(SummaryOf);

    public override void WriteJson(JsonFields json)
    {
        json.Data(comparison.Data);
        if (comparison.Test is { } test)
            json.Object("comparison", () => WriteTest(json, test));
        else
            json.Null("comparison");
        json.Array("groups", comparison.Groups, group => WriteGroup(json, group));
    }

    public override IEnumerable<string> Finding(Page page)
    {
        if (AreSuspensionsUngrouped)
            return ["The groups cannot be compared, because the suspensions have no group."];

        List<GroupLife> groups = [];
        foreach (GroupResult<T> group in comparison.Groups)
        {
            if (group.Result is not null && SummaryOf(group.Result) is { Fit.HasEstimate: true } summary)
                groups.Add(new GroupLife(NameOf(group), summary));
        }

        string[] leftOut = [.. LeftOut(page, groups)];
        var finding = new GroupFinding(page, groups) { AreGroupsLeftOut = leftOut.Length > 0 };
        return [.. leftOut, .. finding.Sentences(comparison.Test)];
    }

    public override void AddDetails(Page page)
    {
        page.DescribeInput($"{comparison.Data}, in {Display.Counted(comparison.Groups.Count, "group")}");
        AddTable(page);
        if (comparison.Test is { } test && !AreSuspensionsUngrouped)
            page.AddParagraph(TestDetails(test));
        foreach (GroupResult<T> group in comparison.Groups.Where(group => group.Result is null).Take(MaxErrorsShown))
            page.AddParagraph($"{NameOf(group)}: {group.Error}");

        // The method of the bounds depends on the data, so it may differ between groups.
        page.Methods.AddRange(Summaries.Select(summary => $"Bounds: {FitWords.Bounds(summary.Fit)}.").Distinct());
        page.Methods.Add("Difference: a likelihood-ratio test, with Bartlett's correction estimated by simulation.");
    }

    public override IEnumerable<Plot> Plots(Page page) => GroupCharts.Of(page, comparison, SummaryOf);

    /// <summary>The fit that stands for a group.</summary>
    protected abstract FitSummary SummaryOf(T result);

    /// <summary>The view that a group's result would have alone.</summary>
    protected abstract View ViewOf(T result);

    /// <summary>A group's cells in <see cref="ExtraColumns"/>.</summary>
    protected virtual IEnumerable<Cell> ExtraCells(T result) => [];

    private static string NameOf(GroupResult<T> group) => group.Name.Length == 0 ? "(blank)" : group.Name;

    private static string TestDetails(GroupTest test) =>
        $"Likelihood-ratio test of one {test.Model} for all groups: statistic {Display.Number(test.Statistic)} on "
        + $"{Display.Counted(test.DegreesOfFreedom, "degree")} of freedom, {Display.PValue(test.PValue)}.";

    private static void WriteTest(JsonFields json, GroupTest test) =>
        json.Number("statistic", test.Statistic)
            .Integer("degreesOfFreedom", test.DegreesOfFreedom)
            .Number("pValue", test.PValue)
            .Number("chiSquarePValue", test.ChiSquarePValue);

    /// <summary>One warning in place of several with one code: the first group's, and the others' names.</summary>
    private static ResultWarning Merge(IEnumerable<GroupWarning> warningsWithOneCode)
    {
        GroupWarning first = warningsWithOneCode.First();
        string[] otherGroups = [.. warningsWithOneCode.Skip(1).Select(each => each.GroupName)];
        string message = $"{first.GroupName}: {first.Warning.Message}";
        if (otherGroups.Length > 0)
            message += $" A similar warning applies to {ShortList(otherGroups)}.";
        return new ResultWarning(first.Warning.Code, message);
    }

    private static string ShortList(string[] names)
    {
        string named = string.Join(", ", names.Take(MaxOtherGroupsNamed));
        int unnamed = names.Length - MaxOtherGroupsNamed;
        return unnamed > 0 ? $"{named} and {Display.Count(unnamed)} more" : named;
    }

    /// <summary>A group with no failures may be the best of all, so the finding must not pass over it.</summary>
    private IEnumerable<string> LeftOut(Page page, List<GroupLife> compared)
    {
        if (compared.Count == 0)
            yield break;

        GroupResult<T>[] unfailed = [.. comparison.Groups.Where(group => group.Data.Failures == 0)];
        string[] unfailedNames = [.. unfailed.Select(NameOf)];
        if (unfailed is [var only])
        {
            yield return $"Group {NameOf(only)} may last longest: it has no failures in "
                + $"{Display.Counted(only.Data.Units, "unit")}, the oldest at {page.LabelledAge(only.Data.OldestAge)}.";
        }
        else if (unfailed.Length > 1)
        {
            yield return $"These groups have no failures, and may last longest: {ShortList(unfailedNames)}.";
        }

        IEnumerable<string> named = compared.Select(group => group.Name).Concat(unfailedNames);
        string[] names = [.. comparison.Groups.Select(NameOf).Except(named)];
        if (names.Length > 0 && compared.Count > 1)
            yield return $"Groups with no estimate are left out, and could last longer: {ShortList(names)}.";
    }

    /// <summary>Each group's first warning of each code.</summary>
    private IEnumerable<GroupWarning> GroupWarnings()
    {
        foreach (GroupResult<T> group in comparison.Groups)
        {
            if (group.Result is null)
                continue;
            foreach (ResultWarning warning in ViewOf(group.Result).Warnings.DistinctBy(each => each.Code))
                yield return new GroupWarning(NameOf(group), warning);
        }
    }

    private void WriteGroup(JsonFields json, GroupResult<T> group)
    {
        json.Text("group", group.Name);
        if (group.Result is null)
        {
            json.Text("error", group.Error);
            return;
        }

        View view = ViewOf(group.Result);
        view.WriteJson(json);
        json.Warnings(view.Warnings);
    }

    private void AddTable(Page page)
    {
        // Every group has the same confidence, ages and reliabilities, so any one of them can give the headings.
        FitSummary? first = Summaries.FirstOrDefault();
        string? caption = first is null
            ? null
            : $"Each group, with {Display.Level(first.Fit.Options.Confidence)} bounds";
        if (first is { Age: > 0 })
            caption += $". Further times are for a unit that has survived to {page.LabelledAge(first.Age)}";
        Table table = page.AddTable(caption, Columns(page, first));
        foreach (GroupResult<T> group in comparison.Groups)
            table.AddRow([NameOf(group), group.Data.Units, group.Data.Failures, .. ResultCells(group.Result)]);
    }

    private List<Column> Columns(Page page, FitSummary? summary)
    {
        List<Column> columns = [Column.Text("Group"), "Units", "Failures", Column.Text("Model"), .. ExtraColumns];
        bool isAged = summary is { Age: > 0 };
        foreach (DesignLifeEstimate life in summary?.DesignLives ?? [])
        {
            string name = LifeWords.LifeName(life.Reliability);
            columns.AddRange(Column.WithBounds(page.InUnit(isAged ? $"Remaining {name}" : name)));
        }

        columns.Add(page.InUnit("MTTF"));
        foreach (ReliabilityEstimate at in summary?.At ?? [])
        {
            string age = Display.Number(at.Age);
            Column column = isAged
                ? $"Reliability for a further {age}"
                : Column.Number($"Reliability at {age}", csv: $"R({age})");
            columns.AddRange(Column.WithBounds(column));
        }

        return columns;
    }

    private static Cell ModelCell(LifeFit fit) =>
        fit.HasEstimate
            ? Cell.Label(Display.Model(fit.Distribution), csv: fit.Distribution.ToString(significantDigits: 4))
            : "no failures";

    private List<Cell> ResultCells(T? result)
    {
        if (result is null)
            return ["no fit"];
        FitSummary summary = SummaryOf(result);
        List<Cell> cells = [ModelCell(summary.Fit), .. ExtraCells(result)];
        foreach (DesignLifeEstimate life in summary.DesignLives)
            cells.AddRange(Cell.WithBounds(life.Age));
        cells.Add(summary.Mttf.Value);
        foreach (ReliabilityEstimate at in summary.At)
            cells.AddRange(Cell.ProbabilityWithBounds(at.Reliability));
        return cells;
    }

    private sealed record GroupWarning(string GroupName, ResultWarning Warning);
}

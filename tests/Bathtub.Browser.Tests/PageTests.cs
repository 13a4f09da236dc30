using System.Text;
using System.Text.Json;
using Bathtub.Cli.Web;

namespace Bathtub.Browser.Tests;

/// <summary>Uses the page as a person does, by the labels on it. Any error in the console fails the test.</summary>
public sealed class PageTests(Chromium chromium) : IAsyncDisposable
{
    private readonly PageServer _server = PageServer.Start(0, PageJob.Find);
    private readonly List<string> _faults = [];
    private IPage _page;

    private ILocator Result => _page.Locator("#result");

    private ILocator Problem => _page.GetByRole(AriaRole.Alert);

    public async ValueTask DisposeAsync()
    {
        if (_page is not null)
            await _page.CloseAsync();
        _server.Dispose();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task A_workbook_becomes_a_printed_report()
    {
        await Open();
        await _page.GetByLabel("Drop a workbook").SetInputFilesAsync(Repository.PathOf("examples/workbook.xlsx"));
        await Expect(Result).ToContainTextAsync("sheet 'Results'");
        await _page.GetByText("How the rows were read").ClickAsync();
        await Expect(_page.GetByText("failed at 1,140")).ToBeVisibleAsync();

        await _page.EvaluateAsync("addEventListener('beforeprint', () => { document.title = 'printing'; })");
        await Button("Print").ClickAsync();
        await Expect(_page).ToHaveTitleAsync("printing");
        await _page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(_page.GetByRole(AriaRole.Img, new() { Name = "Probability plot" })).ToBeVisibleAsync();
        await Expect(_page.GetByRole(AriaRole.Button)).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_dropped_file_and_pasted_cells_are_analysed()
    {
        await Open();
        await _page.EvaluateAsync(
            """
            text => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], 'dropped.csv'));
              document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
            }
            """,
            Samples.Weibull(20, 2, 100)
        );
        await Expect(Result).ToContainTextAsync("Read dropped.csv");

        await _page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await _page.EvaluateAsync(
            "text => navigator.clipboard.writeText(text)",
            "Hours\tStatus\r\n410\tFailed\r\n520\tFailed\r\n640\tRunning\r\n780\tFailed\r\n900\tRunning\r\n"
        );
        await _page.Keyboard.PressAsync("ControlOrMeta+V");
        await Expect(Result).ToContainTextAsync("5 units: 3 failures, 2 suspensions");
    }

    [Fact]
    public async Task An_ambiguous_file_gets_a_choice_that_does_not_outlive_it()
    {
        const string Coded = "time,status\n10,1\n20,0\n30,1\n40,1\n50,0\n60,1\n";
        await Open();
        await Upload("coded.csv", Coded);
        await Problem.GetByRole(AriaRole.Button, new() { Name = "'1' means failed" }).ClickAsync();
        await Expect(Result).ToContainTextAsync("4 failures, 2 suspensions");
        await Expect(Result).ToContainTextAsync("bathtub analyze coded.csv --failed 1");

        await Upload("another.csv", Coded);
        await Expect(Problem).ToContainTextAsync("Which states mean that the unit failed?");
        await Expect(Result).ToBeEmptyAsync();

        await _page.GetByLabel("Drop a workbook").SetInputFilesAsync(Repository.PathOf("examples/register.csv"));
        await Problem.GetByRole(AriaRole.Textbox, new() { Name = "On which day" }).FillAsync("2026-06-30");
        await Button("Continue").ClickAsync();
        await Expect(Result).ToContainTextAsync("9 units: 5 failures");
    }

    [Fact]
    public async Task A_bad_file_or_value_is_explained_and_leaves_no_old_figures()
    {
        await OpenFans();
        await Field("Confidence").FillAsync("high");
        await Button("Update").ClickAsync();
        await Expect(Problem).ToContainTextAsync("“Confidence” needs a number");
        await Expect(Field("Confidence")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(Result).ToBeEmptyAsync();

        await Upload("bad.csv", "time,state\n10,F\n20,F\nabout 40,S\n");
        await Expect(Problem).ToContainTextAsync("bad.csv, line 4");
        await Expect(Button("Download report")).ToBeHiddenAsync();

        await _page.EvaluateAsync(
            """
            () => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([new Uint8Array(100_000_001)], 'huge.csv'));
              document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
            }
            """
        );
        await Expect(Problem).ToContainTextAsync("over 100 MB");
    }

    [Fact]
    public async Task Records_with_no_failures_lead_to_a_known_shape()
    {
        await Open();
        await Upload("none.csv", "time,state,count\n1000,S,12\n");
        await Expect(Problem).ToContainTextAsync("Known shape");
        await Field("Known shape").FillAsync("2");
        await Field("Known shape").PressAsync("Enter");
        await Expect(Result).ToContainTextAsync("the B10 life is at least");
    }

    [Fact]
    public async Task Choices_change_the_analysis_and_the_downloads()
    {
        await OpenFans();
        await Field("Distribution").SelectOptionAsync("Lognormal");
        await Field("Method").SelectOptionAsync("Rank regression on X");
        await Field("Confidence").FillAsync("95");
        await Field("Reliability at age").FillAsync("5000");
        await Field("Life at reliability").FillAsync("99%");
        await Button("Update").ClickAsync();
        await Expect(Result).ToContainTextAsync("B1 life (hours)");

        JsonElement command = Tool.Json(
            "fit",
            "examples/fans.csv",
            "--dist",
            "lognormal",
            "--method",
            "rrx",
            "--confidence",
            "0.95",
            "--at",
            "5000",
            "--reliability",
            "0.99"
        );
        JsonElement page = JsonElement.Parse(await Download("Download JSON", "fans-analysis.json"));
        Assert.All(new[] { "at.0.reliability.lower", "designLife.0.time.estimate" }, path =>
            Assert.Equal(command.Number(path), page.Number(path))
        );
        string report = await Download("Download report", "fans-analysis.html");
        Assert.StartsWith("<!DOCTYPE html>", report);
        Assert.Contains("The plot is on lognormal paper", report);
    }

    [Fact]
    public async Task The_running_units_are_forecast_with_the_family_that_is_shown()
    {
        await OpenFans();
        await Field("Distribution").SelectOptionAsync("Lognormal");
        await Field("Time ahead").FillAsync("2000");
        await Button("Forecast").ClickAsync();
        await Expect(Result).ToContainTextAsync("among 58 units in the next 2,000 hours");
        await Expect(Result).ToContainTextAsync("Model: lognormal(");
        await Button("Back to the analysis").ClickAsync();
        await Expect(Result).ToContainTextAsync("Life data fit: lognormal");
    }

    [Fact]
    public async Task Groups_are_compared_and_every_name_stays_text()
    {
        await Open();
        await Upload("<img src=x>.csv", Samples.Groups(Samples.Markup, "plain").Replace("supplier", "<u>maker"));
        await Field("Compare groups by").SelectOptionAsync("<u>maker");
        await Expect(Result.GetByRole(AriaRole.Cell, new() { Name = Samples.Markup }).First).ToBeVisibleAsync();
        await Expect(Result).ToContainTextAsync("Read <img src=x>.csv");
        await Expect(_page.GetByRole(AriaRole.Img, new() { Name = "Likelihood contours" })).ToBeVisibleAsync();
        await Expect(_page.Locator("main img, main script, main u")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_model_shows_its_curves_or_its_error_at_its_place()
    {
        await Open();
        await Button("Life model").ClickAsync();
        await Field("Model text").FillAsync("series(exponential(mttf=10),\n  weibull(shape=2; scale=1))");
        await Button("Show the model").ClickAsync();
        await Expect(Problem.Locator("mark")).ToHaveTextAsync(";");

        await Field("Model text").FillAsync("exponential(mttf=250)");
        await Field("Model text").PressAsync("Enter");
        await Expect(Result).ToContainTextAsync("The mean life (MTTF) is 250.");
        await Expect(Result.GetByRole(AriaRole.Img)).ToHaveCountAsync(5);
    }

    [Theory]
    [InlineData("#examples button")]
    [InlineData("#model-examples button")]
    public async Task Every_example_gives_a_report(string buttons)
    {
        await Open();
        if (buttons.Contains("model"))
            await Button("Life model").ClickAsync();
        foreach (ILocator example in await _page.Locator(buttons).AllAsync())
        {
            await example.ClickAsync();
            await Expect(Result.Locator("dd code").Last).ToContainTextAsync(await example.GetAttributeAsync("value"));
            await Expect(Result.Locator(".missing", new() { HasText = "bug" })).ToHaveCountAsync(0);
        }
    }

    [Fact]
    public async Task It_works_from_the_keyboard_and_on_a_phone_with_every_control_labelled()
    {
        await Open();
        await _page.SetViewportSizeAsync(360, 700);
        async Task TabTo(string text)
        {
            for (
                int presses = 0;
                !await _page.EvaluateAsync<bool>("text => document.activeElement.textContent === text", text);
                presses++
            )
            {
                Assert.InRange(presses, 0, 60);
                await _page.Keyboard.PressAsync("Tab");
            }
        }

        await TabTo("Diesel fans");
        await _page.Keyboard.PressAsync("Enter");
        await Expect(Result).ToContainTextAsync("70 units");
        await TabTo("Download report");
        IDownload download = await _page.RunAndWaitForDownloadAsync(() => _page.Keyboard.PressAsync("Enter"));
        Assert.Equal("fans-analysis.html", download.SuggestedFilename);
        Assert.Empty(
            await _page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('input, select, textarea')].filter(each => "
                    + "each.labels.length !== 1).map(each => each.outerHTML)"
            )
        );
        Assert.Equal(360, await _page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    private async Task Open()
    {
        _page = await chromium.Open(_faults, _server.Address);
        await _page.GotoAsync(_server.Address);
    }

    private async Task OpenFans()
    {
        await Open();
        await Button("Diesel fans").ClickAsync();
        await Expect(Result).ToContainTextAsync("B10 life: 3,137 hours");
    }

    private ILocator Button(string name) => _page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private ILocator Field(string label) => _page.Locator(".controls").GetByLabel(label, new() { Exact = true });

    private Task Upload(string name, string text) =>
        _page
            .GetByLabel("Drop a workbook")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(text),
                }
            );

    private async Task<string> Download(string button, string name)
    {
        IDownload download = await _page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        Assert.Equal(name, download.SuggestedFilename);
        return await File.ReadAllTextAsync(await download.PathAsync());
    }
}

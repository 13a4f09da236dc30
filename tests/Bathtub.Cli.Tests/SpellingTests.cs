namespace Bathtub.Cli.Tests;

/// <summary>Other spellings that are accepted, and what is suggested for those that are not.</summary>
public class SpellingTests
{
    [Fact]
    public void Analyse_is_analyze() =>
        Assert.Equal(Tool.Run("analyze", "examples/ages.txt"), Tool.Run("analyse", "examples/ages.txt"));

    [Theory]
    [InlineData("weibull(beta=2, eta=1000)")]
    [InlineData("Weibull(η=1000, β=2)")]
    public void Beta_and_eta_are_the_Weibull_shape_and_scale(string model) =>
        Assert.Equal("weibull(shape=2, scale=1000)", Tool.Json("model", model).At("model").GetString());

    [Theory]
    [InlineData("forcast examples/fans.csv", "Did you mean 'forecast'?")]
    [InlineData("rate estimat", "Did you mean 'estimate'?")]
    [InlineData("zzz", "Use one of: analyze, fit,")]
    [InlineData("fit examples/fans.csv --dist weibul", "Did you mean 'weibull'?")]
    [InlineData("fit examples/fans.csv --dist weibull3", "3-parameter Weibull")]
    [InlineData("fit examples/fans.csv --dist Weibull_3P", "--threshold")]
    [InlineData("fit examples/fans.csv --dist 2-parameter-exponential", "--threshold")]
    [InlineData("model weibull3(shape=2,scale=9)", "weibull(shape=..., scale=..., threshold=...)")]
    [InlineData("model lognorml(mu=2,sigma=1)", "Did you mean 'lognormal'?")]
    [InlineData("model weibull(beta=2,alpha=9)", "'alpha' is not accepted")]
    [InlineData("model weibull(shape=2,beta=9)", "Give only one of them")]
    [InlineData("model gamma(shape=2,beta=9)", "'beta' is not accepted")]
    public void A_wrong_name_is_refused_with_a_remedy(string command, string remedy)
    {
        Outcome outcome = Tool.Run(command.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(remedy, outcome.Error, StringComparison.Ordinal);
    }
}

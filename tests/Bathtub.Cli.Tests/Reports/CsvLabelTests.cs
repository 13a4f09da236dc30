using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace Bathtub.Cli.Tests;

/// <summary>
/// Programs read CSV by its headers and row labels. These are the ones that the first release printed.
/// </summary>
public class CsvLabelTests
{
    [Theory]
    [InlineData(
        "analyze examples/fans.csv --at 12345.6 --reliability 0.99",
        "Figure,Estimate,Lower,Upper,Std. error",
        "shape|scale|MTTF|Median life|B10 life|B1 life|Reliability at 12,346"
    )]
    [InlineData(
        "fit examples/motors.csv --mixture 2 --bounds none",
        "Figure,Estimate,Lower,Upper,Std. error",
        "shape1|scale1|shape2|scale2|weight1|weight2|MTTF (hours)|Median life (hours)|B10 life (hours)"
    )]
    [InlineData(
        "fit examples/fans.csv --limited --bounds none",
        "Figure,Estimate,Lower,Upper,Std. error",
        "shape|scale|fraction|MTTF|Median life|B10 life"
    )]
    [InlineData(
        "fit examples/fans.csv --dist lognormal",
        "Figure,Estimate,Lower,Upper,Std. error",
        "mu|sigma|MTTF|Median life|B10 life"
    )]
    [InlineData(
        "analyze examples/motors.csv --by site --at 1000",
        "Group,Units,Failures,Model,Failure rate,B10 life (hours),Lower,Upper,MTTF (hours),R(1,000),Lowe" + "r,Upper",
        "north|series(weibull(shape=3.415, scale=5307), weibull(shape=0.9778, scale=8326))|rises|south|s"
            + "eries(weibull(shape=3.754, scale=3952), weibull(shape=0.8041, scale=23540))|rises"
    )]
    [InlineData(
        "empirical examples/fans.csv",
        "Age,At risk,Failures,Reliability,Lower,Upper,Std. error,Cum. hazard",
        ""
    )]
    [InlineData("empirical examples/fans.csv --method ranks", "Age,Rank,Unreliability", "")]
    [InlineData("model exponential(mttf=9)", "Measure,Value", "MTTF|Standard deviation|Variance|B10 life|Median|Mode")]
    [InlineData(
        "model exponential(mttf=9) --at 1 --time-unit h",
        "Age (h),Reliability,Unreliability,Density,Hazard (1/h),Cum. hazard,Mean life left",
        ""
    )]
    [InlineData(
        "forecast --units 9 --model exponential(mttf=9) --horizon 1 --replace --cost 5",
        "Period,From,To,Expected,Lower,Upper,Rate,Cost",
        "Total"
    )]
    [InlineData(
        "burn-in weibull(shape=0.5,scale=5e4) --mission 100 --target 0.99",
        "Figure,Without,With",
        "Burn-in|Lost in it|Mission reliability|Mean life in service"
    )]
    [InlineData(
        "replace weibull(shape=2.5,scale=1000) --planned-cost 1 --failure-cost 5",
        "Figure,Best plan,Run to failure",
        "Replace at|Cost rate|Share that fail in service"
    )]
    [InlineData("plan --reliability 0.9", "Figure,Value", "Units|Failures allowed|Confidence achieved")]
    [InlineData("growth examples/repairs.csv", "Age (days),Systems,Mean,Lower,Upper", "")]
    [InlineData(
        "rate convert --fit 250",
        "Measure,Value",
        "Failure rate (1/hours)|MTBF (hours)|Failures per million hours|FIT|AFR at 8,760 hours a year|Ch"
            + "ance of failing within a year"
    )]
    [InlineData(
        "rate estimate --failures 4 --total-time 200000",
        "Measure,Estimate,Lower,Upper",
        "Failure rate (1/hours)|MTBF (hours)|Failures per million hours|FIT|AFR at 8,760 hours a year"
    )]
    [InlineData(
        "rate sum examples/parts.csv",
        "Part,Quantity,FIT each,FIT in all,Share",
        "Fan|Disk|Controller|Capacitor"
    )]
    public void Released_headers_and_labels_do_not_change(string command, string header, string labels)
    {
        Outcome outcome = Tool.Run([.. command.Split(' '), "--csv"]);

        List<string[]> rows = RowsOf(outcome.Output);
        Assert.Equal(header, string.Join(',', rows[0]));
        Assert.Equal(labels, string.Join('|', rows.Skip(1).SelectMany(row => row).Where(IsLabel)));
    }

    private static bool IsLabel(string field) =>
        field.Length > 0 && !double.TryParse(field, CultureInfo.InvariantCulture, out _);

    private static List<string[]> RowsOf(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","] };
        List<string[]> rows = [];
        while (!parser.EndOfData)
            rows.Add(parser.ReadFields()!);
        return rows;
    }
}

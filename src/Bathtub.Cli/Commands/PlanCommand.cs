using System.CommandLine;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class PlanCommand : ReportCommand
{
    private readonly Option<string> _reliability,
        _confidence,
        _failures,
        _mission,
        _testTime,
        _shape,
        _units;

    public PlanCommand()
        : base(
            "plan",
            "Plan a test that demonstrates a reliability.",
            "bathtub plan --reliability 0.9 --confidence 0.9",
            "bathtub plan --reliability 0.9 --confidence 0.9 --mission 1000 --shape 2 --units 6"
        )
    {
        _reliability = AddOption("--reliability", "R", "The reliability to demonstrate, over one mission.");
        _confidence = AddOption("--confidence", "C", "The confidence with which to demonstrate it. Default: 0.9.");
        _failures = AddOption("--failures", "N", "The number of failures that the test allows. Default: 0.");
        _mission = AddOption("--mission", "T", "The length of a mission.");
        _testTime = AddOption("--test-time", "T", "How long each unit is tested, if not for one mission.");
        _shape = AddOption("--shape", "K", "The known Weibull shape β, which relates the test time to the mission.");
        _units = AddOption("--units", "N", "The number of units available. The test time is then calculated.");
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        call.AtMostOne(_units, _testTime);
        var goal = new TestGoal(
            call.Probability(_reliability) ?? throw Call.Missing(_reliability),
            call.Probability(_confidence) ?? default(Confidence).Level
        )
        {
            Failures = call.Integer(_failures) ?? 0,
            Mission = call.Number(_mission),
            Shape = call.Number(_shape),
        };
        return Report.Of(
            call.Integer(_units, least: 1) is { } units
                ? TestPlan.FindTestTime(goal, units)
                : TestPlan.FindUnits(goal, call.Number(_testTime)),
            context
        );
    }
}

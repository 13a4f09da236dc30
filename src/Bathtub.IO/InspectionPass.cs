namespace Bathtub.IO;

/// <summary>A pass that decides the roles of the first table that has rows, and converts nothing.</summary>
internal sealed class InspectionPass(ReadContext context, LifeInputs inputs) : LifeTablePass(context)
{
    private TablePlan? _plan;

    public static TablePlan Run(LifeInputs inputs, ReadOptions? options, CancellationToken cancellationToken)
    {
        options = (options ?? new ReadOptions()) with { ComputeHash = false };
        var findings = new Findings(hasSeveralFiles: false, skipsBadRows: false);
        var pass = new InspectionPass(new ReadContext(options, findings, new Conventions(options)), inputs);
        foreach (Input input in inputs.Main)
        {
            using (input)
                pass.ReadInput(input, hash: null, reportShare: _ => { }, cancellationToken);
            if (pass._plan is not null)
                return pass._plan;
        }

        throw new InputException($"{inputs.Name} has no rows of data.");
    }

    protected override bool MayBeEmpty(Input input) => true;

    protected override void Read(Table table, Input input)
    {
        var roles = new RoleAssignment(table, Options, TablePurpose.Lives);
        try
        {
            RoleFinder.Decide(roles, layout: null, inputs.MayRepeatUnitsAfter(table));
            _plan = roles.ToPlan();
        }
        catch (InputException exception) when (exception.Question is not null)
        {
            _plan = roles.ToPlan() with { Question = exception.Question };
        }
    }
}

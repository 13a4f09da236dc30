using Microsoft.CodeAnalysis;

namespace Bathtub.PublicApi.Tests.Source;

/// <summary>The rules of style in docs/architecture.md hold in the three libraries.</summary>
public class StyleTests
{
    private static readonly Dictionary<string, SourceProject> Projects = new()
    {
        ["Bathtub"] = SourceProject.Load("Bathtub"),
        ["Bathtub.IO"] = SourceProject.Load("Bathtub.IO"),
        ["Bathtub.Reporting"] = SourceProject.Load("Bathtub.Reporting"),
    };

    private delegate IEnumerable<Location> Rule(SyntaxNode file);

    [Fact]
    public void No_type_is_partial_unless_a_source_generator_needs_it() => AssertHolds(StyleRules.PartialTypes);

    [Fact]
    public void Nothing_is_passed_through_AsyncLocal() => AssertHolds(StyleRules.AsyncLocals);

    [Fact]
    public void No_string_names_a_flag_of_the_command() => AssertHolds(StyleRules.Flags, except: "Bathtub.IO");

    [Fact]
    public void No_statement_has_three_conditional_operators() => AssertHolds(StyleRules.ManyConditionals);

    [Fact]
    public void No_line_is_over_120_columns() => AssertHolds(StyleRules.LongLines);

    [Theory]
    [InlineData("partial class A;", 1)]
    [InlineData("partial record struct A;", 1)]
    [InlineData("partial class A { [GeneratedRegex(\"a\")] private static partial Regex B(); }", 0)]
    public void Partial_types_are_found(string code, int expected) =>
        Assert.Equal(expected, Count(StyleRules.PartialTypes, code));

    [Theory]
    [InlineData("var a = new System.Threading.AsyncLocal<int>();", 1)]
    [InlineData("// AsyncLocal", 0)]
    public void AsyncLocal_is_found(string code, int expected) =>
        Assert.Equal(expected, Count(StyleRules.AsyncLocals, code));

    [Theory]
    [InlineData("F(\"Give --time-unit.\");", 1)]
    [InlineData("F($\"Give --{name}.\");", 1)]
    [InlineData("F(\"\"\"--json\"\"\");", 1)]
    [InlineData("F(\"<!--a--> var(--ink)\", --count); // --json", 0)]
    public void Flags_are_found(string code, int expected) => Assert.Equal(expected, Count(StyleRules.Flags, code));

    [Theory]
    [InlineData("F(a ? 1 : b ? 2 : 3, c ? 4 : 5);", 1)]
    [InlineData("class A { int B => a ? 1 : b ? 2 : c ? 3 : 4; }", 1)]
    [InlineData("{ F(a ? 1 : b ? 2 : 3); F(c ? d?.E : f ?? 5); }", 0)]
    public void Conditional_operators_are_counted_by_statement(string code, int expected) =>
        Assert.Equal(expected, Count(StyleRules.ManyConditionals, code));

    [Theory]
    [InlineData(120, 0)]
    [InlineData(121, 1)]
    public void Long_lines_are_found(int columns, int expected) =>
        Assert.Equal(expected, Count(StyleRules.LongLines, new string('/', columns) + "\n"));

    private static int Count(Rule rule, string code) => rule(Compiler.Parse(code, "A.cs").GetRoot()).Count();

    private static void AssertHolds(Rule rule, string? except = null)
    {
        var faults = new List<string>();
        foreach ((string name, SourceProject project) in Projects.Where(pair => pair.Key != except))
        {
            Assert.NotEmpty(project.Files);
            foreach (Location place in project.Files.SelectMany(file => rule(file.GetRoot())))
                faults.Add($"src/{name}/{place.GetLineSpan().Path}:{SourceProject.LineOf(place)}");
        }

        Faults.AssertNone(faults);
    }
}

namespace Bathtub.PublicApi.Tests.Source;

/// <summary>The source keeps to the tables of dependencies in docs/architecture.md.</summary>
public class DependencyTests
{
    public static TheoryData<string> Libraries => ["Bathtub", "Bathtub.IO", "Bathtub.Reporting"];

    [Theory]
    [InlineData("Projects")]
    [InlineData("Folders of Bathtub")]
    [InlineData("Folders of Bathtub.IO")]
    [InlineData("Folders of Bathtub.Reporting")]
    public void The_table_has_no_cycle_and_no_unknown_name(string heading) =>
        Faults.AssertNone(DependencyTable.Read(heading).FindFaults());

    [Fact]
    public void The_table_lists_the_projects()
    {
        IEnumerable<string?> projects = Directory
            .GetDirectories(Repository.PathOf("src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Select(Path.GetFileNameWithoutExtension);
        Assert.Equal(projects.Order(), DependencyTable.Read("Projects").Names.Order());
    }

    [Fact]
    public void Projects_reference_only_what_they_may()
    {
        var table = DependencyTable.Read("Projects");
        Assert.NotEmpty(table.Names.SelectMany(SourceProject.ReferencesOf));
        foreach (string project in table.Names)
        {
            foreach (string used in SourceProject.ReferencesOf(project))
                Assert.True(table.Allows(project, used), $"{project} may not reference {used}.");
        }
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void The_table_lists_the_folders(string library) =>
        Faults.AssertNone(RulesOf(library).FindUnmatchedFolders());

    [Theory]
    [MemberData(nameof(Libraries))]
    public void Folders_use_only_what_they_may(string library) =>
        Faults.AssertNone(RulesOf(library).FindForbiddenUses());

    private static FolderRules RulesOf(string library) =>
        new(DependencyTable.Read($"Folders of {library}"), SourceProject.Load(library));
}

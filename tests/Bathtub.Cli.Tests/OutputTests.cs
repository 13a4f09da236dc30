using System.Diagnostics;
using System.Runtime.Versioning;

namespace Bathtub.Cli.Tests;

/// <summary>Outputs that are not plain new files. Most tests need a real process, which a POSIX shell starts.</summary>
[SupportedOSPlatform("linux")]
public sealed class OutputTests : IDisposable
{
    private const string Csv = "time,state\n10,F\n20,S\n";

    private readonly string _folder = Directory.CreateTempSubdirectory("bathtub").FullName;

    public OutputTests() => File.WriteAllText(Path.Combine(_folder, "in.csv"), Csv);

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_dash_is_standard_output()
    {
        Assert.Equal(Csv, Tool.RunWithInput(Csv, "convert", "-", "--output", "-").Output);
        Assert.False(File.Exists(Repository.PathOf("-")));
    }

    [Fact]
    public void A_report_on_standard_output_is_HTML_alone()
    {
        string output = Tool.Run("fit", "examples/fans.csv", "--report", "-").Output;
        Assert.StartsWith("<!doctype html>", output, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(2, Tool.Run("fit", "examples/fans.csv", "--report", "-", "--json").ExitCode);
    }

    [Theory]
    [InlineData("bathtub convert in.csv --output /dev/stdout >> log")]
    [InlineData("bathtub convert in.csv --output /dev/fd/7 7>> log")]
    [InlineData("ln -s /dev/stdout link; bathtub convert in.csv --output link >> log")]
    [InlineData("bathtub convert in.csv --output /dev/stdout | cat >> log")]
    [InlineData("mkfifo pipe; timeout 60 cat pipe >> log & bathtub convert in.csv --output pipe; wait; test -p pipe")]
    public void Pipes_and_open_files_are_written_into(string script) =>
        Assert.Equal($"before\n{Csv}", Shell($"echo before > log; {script} && cat log").Output);

    [Fact]
    public void Output_shares_its_place_in_a_file_with_other_programs() =>
        Assert.Equal(
            $"before\n{Csv}after\n",
            Shell("{ echo before; bathtub convert in.csv --output /dev/stdout; echo after; } > log; cat log").Output
        );

    [Theory]
    [InlineData("600")]
    [InlineData("666")]
    public void A_file_keeps_its_permissions_and_the_link_to_it(string permissions)
    {
        Outcome outcome = Shell(
            $"umask 022; echo a much longer old text > out; chmod {permissions} out; ln -s out link; "
                + "bathtub convert in.csv --output link; stat -c %a out; cat out"
        );
        Assert.Equal($"{permissions}\n{Csv}", outcome.Output);
    }

    [Theory]
    [InlineData("bathtub convert in.csv --output /dev/full", "'/dev/full': the disk is full")]
    [InlineData("bathtub convert in.csv > /dev/full", "standard output: the disk is full")]
    [InlineData("bathtub convert in.csv --json > /dev/full", "standard output: the disk is full")]
    [InlineData("bathtub convert in.csv --output absent/out.csv", "its folder does not exist")]
    [InlineData("bathtub convert in.csv --output .", "it is a folder")]
    [InlineData("bathtub convert in.csv --output /dev/stdout >> in.csv", "is an input")]
    [InlineData("bathtub convert - --output in.csv < in.csv", "is an input")]
    public void A_failure_to_write_is_one_plain_error(string script, string says)
    {
        Outcome outcome = Shell(script);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(says, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void A_reader_may_stop_reading_standard_output()
    {
        Outcome outcome = Shell(
            "seq 99999 > big; { bathtub convert big; echo $? > code; } | head -1; exit $(cat code)"
        );
        Assert.Equal((0, "time,state\n"), (outcome.ExitCode, outcome.Output));
    }

    private Outcome Shell(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These scripts use Linux's devices.");
        string tool = typeof(App).Assembly.Location;
        var start = new ProcessStartInfo("sh", ["-c", $"bathtub() {{ dotnet '{tool}' \"$@\"; }}; {script}"])
        {
            WorkingDirectory = _folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process shell = Process.Start(start)!;
        Task<string> error = shell.StandardError.ReadToEndAsync();
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        return new Outcome(shell.ExitCode, output, error.Result);
    }
}

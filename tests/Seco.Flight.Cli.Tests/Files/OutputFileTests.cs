using System.Runtime.Versioning;

namespace Seco.Flight.Cli.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class OutputFileTests : CommandTest
{
    [Test]
    public void A_write_that_fails_halfway_leaves_the_old_file_and_nothing_else()
    {
        string path = Write("plan.csv", "old");

        Assert.Throws<IOException>(() => OutputFile.Replace(path, writer =>
        {
            writer.Write(new string('x', 100_000));
            throw new IOException("The disk is full.");
        }));

        Assert.That(Read("plan.csv"), Is.EqualTo("old"));
        Assert.That(Directory.GetFileSystemEntries(Folder), Is.EqualTo(new[] { path }));
    }

    [Test]
    public void Links_and_permissions_survive_and_a_reader_keeps_the_old_content()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(Write("real.json", "old"), Private);
        File.CreateSymbolicLink(PathOf("link.json"), "real.json");
        using StreamReader reader = File.OpenText(PathOf("real.json"));

        OutputFile.Replace(PathOf("link.json"), "new");

        Assert.That((Read("real.json"), reader.ReadToEnd()), Is.EqualTo(("new", "old")));
        Assert.That(File.GetUnixFileMode(PathOf("real.json")), Is.EqualTo(Private));
        Assert.That(new FileInfo(PathOf("link.json")).LinkTarget, Is.EqualTo("real.json"));
    }

    [Test]
    public void A_pipe_is_written_and_not_replaced() => Assert.That(
        Shell("mkfifo pipe; timeout 60 cat pipe & seco solve --csv pipe > log; wait; test -p pipe").Succeeded().Output,
        Does.StartWith("time_s,phase,hold,mass_kg"));

    [Test]
    public void An_output_that_would_destroy_an_input_or_cannot_be_written_is_refused_before_the_solve()
    {
        string scenario = WriteExample("starship"), before = Read("starship.toml");
        File.CreateSymbolicLink(PathOf("alias.html"), scenario);

        Run("solve", scenario, "--report", PathOf("alias.html")).Refused("--report", "is another input or output");
        Run("solve", "--out", PathOf("both"), "--csv", PathOf("both")).Refused("--csv", "is another input or output");
        Run("solve", "--report", PathOf("absent/report.html")).Refused("is in a folder that does not exist");
        Run("solve", "--out", Folder).Refused("is a folder");
        Assert.That(Read("starship.toml"), Is.EqualTo(before));
    }

    [Test]
    public void Without_a_plan_an_earlier_csv_stays()
    {
        Exit exit = Run("solve", "--max-iterations", "10", "--csv", Write("plan.csv", "old"));

        Assert.That((exit.Code, Read("plan.csv")), Is.EqualTo((1, "old")));
        Assert.That(exit.Error, Does.Contain("plan.csv is not written"));
    }
}

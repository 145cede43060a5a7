namespace Seco.Flight.Cli.Tests;

public sealed class TomlIntegerTests : CommandTest
{
    [TestCase("0xFFFFFFFFFFFFFFFF")]
    [TestCase("0xffff_ffff_ffff_ff9c")]
    [TestCase("0b1111111111111111111111111111111111111111111111111111111111111111")]
    [TestCase("0o1777777777777777777777")]
    [TestCase("9223372036854775808")]
    [TestCase("18446744073709551621")]
    [TestCase("-18446744073709551611")]
    [TestCase("[1, 0xFFFFFFFFFFFFFFFF]")]
    public void One_that_overflows_is_refused_by_its_key(string value)
    {
        Run("export", Write("wind.toml", Scenario(value))).Refused("wind.toml:", "wind_m_s");
        Run("export", "--set", $"environment.wind_m_s={value}").Refused("--set", "wind_m_s");
    }

    [TestCase("0x1F", 31)]
    [TestCase("0o17", 15)]
    [TestCase("0b101", 5)]
    [TestCase("-1_0", -10)]
    [TestCase("+7", 7)]
    public void One_that_fits_is_read(string value, int wind) =>
        Assert.That(Run("export", Write("wind.toml", Scenario(value))).Succeeded().Output, Does.Contain($".wind = {wind},"));

    private static string Scenario(string wind) =>
        File.ReadAllText(PaperScenario).Replace("[environment]\n", $"[environment]\nwind_m_s = {wind}\n");
}

namespace Seco.Flight.Cli.Tests;

public sealed class CExportTests : CommandTest
{
    [Test]
    public void Starship_compiles_and_holds_its_values_in_SI_and_radians() => Compile(
        ["export", "--name", "flip", "--profile", "paper", .. Set(
            "ignition.min_altitude_m=400", "ignition.max_altitude_m=500", "environment.wind_m_s=-1.25e-7",
            "aerodynamics.angles_deg=[0, 90, 180]", "aerodynamics.speeds_m_s=[10, 100]",
            "aerodynamics.axial=[[0.1, 0.2], [0.3, 0.4], [0.5, 0.6]]", "aerodynamics.normal=[[1, 2], [3, 4], [5, 6]]")],
        "flip_problem.size == sizeof flip_problem && flip_settings.size == sizeof flip_settings",
        "flip_problem.vehicle.dry_mass == 85000 && flip_problem.environment.wind == -1.25e-7",
        "flip_problem.initial.tilt == 1.5707963267948966",
        "flip_problem.grid.coast == 1 && flip_problem.grid.terminal_descent == 4",
        "flip_problem.ignition.enabled == 1 && flip_problem.ignition.max_altitude == 500",
        "flip_problem.aerodynamics.angle_count == 3 && flip_problem.aerodynamics.speed_count == 2",
        "flip_problem.aerodynamics.angles[2] == 3.141592653589793",
        "flip_problem.aerodynamics.axial[2][0] == 0.5 && flip_problem.aerodynamics.normal[1][1] == 4",
        "flip_problem.tolerances.path_position > 0 && flip_settings.optimality_tolerance > 0",
        "flip_settings.profile == SECO_PROFILE_PAPER");

    [Test]
    public void The_lander_compiles_and_holds_its_values() => Compile(
        ["export", WriteExample("mars-ground"), .. Set("terminal_descent.intervals=3", "terminal_descent.trigger_altitude_m=20")],
        "landing_problem.initial.position.x == 1500 && landing_problem.initial.velocity.z == 100",
        "landing_problem.limits.stay_above_target == 1 && landing_problem.grid.flight_time == 75",
        "landing_problem.terminal_descent.intervals == 3 && landing_problem.terminal_descent.max_pointing == 3.141592653589793",
        "landing_settings.profile == SECO_PROFILE_DEFAULT");

    [Test]
    public void A_rocket_compiles_and_holds_its_phases_and_its_angles_as_a_quaternion() => Compile(
        ["export", WriteExample("lunar-scan"), .. Set("initial.attitude_deg=[0, 60, 0]")],
        "landing_problem.phase_count == 3 && landing_problem.phase[1].begins_at_altitude == 500",
        "landing_problem.phase[1].name[0] == 's' && landing_problem.phase[1].name[4] == 0 && landing_problem.phase[3].engines == 0",
        "landing_problem.initial.attitude.y > 0.4999 && landing_problem.initial.attitude.y < 0.5001");

    [Test]
    public void A_name_must_be_an_identifier([Values("", "9lives", "a; int b", "é")] string name) =>
        Run("export", "--name", name).Refused("--name", "must be a letter");

    /// <summary>Builds the export with a program whose exit code is the number of the first condition that is false.</summary>
    private void Compile(string[] export, params string[] conditions)
    {
        string tests = string.Concat(conditions.Select((condition, index) => $"if (!({condition})) return {index + 1};\n"));
        Write("main.c", $"{Run(export).Succeeded().Output}int main(void) {{\n{tests}return 0;\n}}\n");
        Execute("clang", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-I", Path.Join(Repository, "native/include"),
            "main.c").Succeeded();
        Assert.That(Execute(PathOf("a.out")).Code, Is.Zero);
    }
}

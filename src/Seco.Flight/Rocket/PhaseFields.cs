namespace Seco.Flight.Rocket;

/// <summary>The names of phases' fields in errors. Flight code builds no text, so each is a literal.</summary>
internal static class PhaseFields
{
    public static string Intervals(int phase) => Pick(phase,
        "phase[0].intervals", "phase[1].intervals", "phase[2].intervals", "phase[3].intervals",
        "phase[4].intervals", "phase[5].intervals", "phase[6].intervals", "phase[7].intervals");

    public static string MinDuration(int phase) => Pick(phase,
        "phase[0].min_duration", "phase[1].min_duration", "phase[2].min_duration", "phase[3].min_duration",
        "phase[4].min_duration", "phase[5].min_duration", "phase[6].min_duration", "phase[7].min_duration");

    public static string Trigger(int phase) => Pick(phase,
        "phase[0].begins_at_altitude", "phase[1].begins_at_altitude", "phase[2].begins_at_altitude", "phase[3].begins_at_altitude",
        "phase[4].begins_at_altitude", "phase[5].begins_at_altitude", "phase[6].begins_at_altitude", "phase[7].begins_at_altitude");

    public static string MaxSight(int phase) => Pick(phase,
        "phase[0].max_sight", "phase[1].max_sight", "phase[2].max_sight", "phase[3].max_sight",
        "phase[4].max_sight", "phase[5].max_sight", "phase[6].max_sight", "phase[7].max_sight");

    private static string Pick(int phase, params ReadOnlySpan<string> names) => names[phase];
}

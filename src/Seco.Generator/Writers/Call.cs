namespace Seco.Generator;

/// <summary>A function of a C library.</summary>
/// <param name="Name">Its name after the vehicle's prefix.</param>
/// <param name="Parameters">In C, with <c>V</c> for the prefix.</param>
/// <param name="Summary">What it does, and which threads may call it.</param>
internal sealed record Call(string Name, string Parameters, string Summary)
{
    /// <summary>Those that each vehicle has for itself.</summary>
    public static readonly Call[] OfVehicle =
    [
        new("defaults", "V_problem *problem", "Fills in the default problem. Threads: any."),
        new("workspace_size", "const V_problem *problem, size_t *bytes, seco_fault *fault",
            "Checks the problem and gives the bytes that its grid needs, a multiple of the alignment. Threads: any."),
        new("setup",
            "seco_workspace *workspace, size_t bytes, const V_problem *problem, const seco_settings *settings, seco_fault *fault",
            "Lays out `bytes` of memory for the problem, forgetting any plan. Null settings are the defaults. Threads: writer."),
        new("update", "seco_workspace *workspace, const V_problem *problem, seco_fault *fault",
            "Replaces the problem, keeps the plan and abandons a running solve. The interval counts must stay. "
            + "To divert, update the target and replan. Threads: writer."),
        new("begin_replan", "seco_workspace *workspace, const V_point *now, seco_fault *fault",
            "Begins to plan the rest of the flight from `now`, warm-started from the last good plan if there is one, "
            + "and abandons a running solve. Follow it with seco_step or seco_finish. Threads: writer."),
        new("get_node", "const seco_workspace *workspace, int32_t index, V_point *node",
            "Reads one of the last good plan's node_count nodes. Threads: reader."),
        new("sample", "const seco_workspace *workspace, double time, V_point *point",
            "Reads the last good plan at a finite `time` in seconds, clamped to the plan's span. Threads: reader."),
        new("tracker_size", "const V_problem *problem, size_t *bytes, seco_fault *fault",
            "Checks the problem and gives the bytes of a workspace for tracking it, a multiple of the alignment. Threads: any."),
        new("tracker_setup",
            "seco_workspace *workspace, size_t bytes, const V_problem *problem, const V_point *noise, "
            + "const seco_tracking *tracking, seco_fault *fault",
            "Readies a flight from near the problem's initial state. The state in `noise` is the standard deviation of each number "
            + "of a fix. Null tracking is the defaults. Read and configure this workspace as any other, but leave its updates and "
            + "solves to the tracker. Threads: writer."),
        new("tracker_update", "seco_workspace *workspace, const V_problem *problem, seco_fault *fault",
            "Replaces the problem and has the flight replanned: for a new site, or with fewer engines after a failure. The interval "
            + "counts must stay. Threads: writer."),
        new("track", "seco_workspace *workspace, double time, const V_point *fix, V_point *command, seco_health *health",
            "One control cycle at `time`, which must be finite and not go back. `fix` is a state and its time, or null; the first "
            + "also gives the controls at which the actuators stand. A bad fix is only reported in `health`. `command` receives "
            + "the phase, the estimated state and the controls to command. Threads: writer."),
        new("look_ahead", "seco_workspace *workspace, seco_health *health",
            "Optional. Does now the planning that the next cycle's call would begin with, which makes that call quick and changes "
            + "no command. `health` may be null. Threads: writer."),
        new("get_solve",
            "const seco_workspace *workspace, V_problem *problem, seco_settings *settings, V_point *start, int32_t *is_replan",
            "Reads what the tracker asked of its latest solve, which is enough to repeat it. A cold solve's `start` is zero. "
            + "Threads: reader."),
    ];

    public IEnumerable<string> Arguments => Parameters.Split(", ").Select(parameter => parameter.Split(' ', '*')[^1]);

    public string Prototype(Vehicle vehicle, string result = "seco_error ")
    {
        string head = $"{result}{vehicle.Prefix}_{Name}(";
        string parameters = Parameters.Replace("V_", $"{vehicle.Prefix}_").Replace(", ", ",\n") + ");";
        return Text.Wrap(parameters.Split('\n'), head, new string(' ', head.Length));
    }

    /// <summary>The parameters in C#, where a vehicle's structs are its mirrors.</summary>
    public IEnumerable<string> ManagedParameters(Vehicle vehicle) => Parameters.Replace("const ", "").Split(", ").Select(parameter =>
    {
        string[] words = parameter.Split(' ');
        string type = words[0] switch
        {
            "size_t" => "nuint",
            "int32_t" => "int",
            "double" => "double",
            "seco_workspace" => "Workspace",
            var name => Text.Pascal(name.Replace("V_", $"seco_{vehicle.Name}_")),
        };
        return words[1].StartsWith('*') ? $"{type}* {words[1][1..]}" : $"{type} {words[1]}";
    });
}

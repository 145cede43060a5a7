namespace Seco.Generator;

/// <summary>One of the C functions that each vehicle has.</summary>
/// <param name="Name">Its name after the vehicle's prefix.</param>
/// <param name="Parameters">In C, with <c>V</c> for the prefix.</param>
/// <param name="Threads">Who may call it.</param>
/// <param name="Summary">What it does.</param>
internal sealed record Call(string Name, string Parameters, string Threads, string Summary)
{
    public static readonly Call[] OfVehicle =
    [
        new("defaults", "V_problem *problem", "any", "Fills in the default problem."),
        new("workspace_size", "const V_problem *problem, size_t *bytes, seco_fault *fault", "any",
            "Checks the problem and gives the bytes that its grid needs, a multiple of the alignment."),
        new("setup",
            "seco_workspace *workspace, size_t bytes, const V_problem *problem, const seco_settings *settings, seco_fault *fault",
            "writer", "Lays out `bytes` of memory for the problem, forgetting any plan. Null settings are the defaults."),
        new("update", "seco_workspace *workspace, const V_problem *problem, seco_fault *fault", "writer",
            "Replaces the problem, keeps the plan and abandons a running solve. The interval counts must stay. "
            + "To divert, update the target and replan."),
        new("begin_replan", "seco_workspace *workspace, const V_point *now, seco_fault *fault", "writer",
            "Begins to plan the rest of the flight from `now`, warm-started from the last good plan if there is one, "
            + "and abandons a running solve. Follow it with seco_step or seco_finish."),
        new("get_node", "const seco_workspace *workspace, int32_t index, V_point *node", "reader",
            "Reads one of the last good plan's node_count nodes."),
        new("sample", "const seco_workspace *workspace, double time, V_point *point", "reader",
            "Reads the last good plan at a finite `time` in seconds, clamped to the plan's span."),
    ];

    public IEnumerable<string> Arguments => Parameters.Split(", ").Select(parameter => parameter.Split(' ', '*')[^1]);

    public string Prototype(Vehicle vehicle)
    {
        string head = $"seco_error {vehicle.Prefix}_{Name}(";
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

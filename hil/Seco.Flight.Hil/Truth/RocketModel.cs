namespace Seco.Flight.Hil;

/// <summary>A rocket as MuJoCo's model: a free body on four legs, with a sprung slosh mass, over level ground.</summary>
internal static class RocketModel
{
    /// <summary>From the centre of mass down to the feet, in thrust arms; and from the axis out to them, as a share of that.</summary>
    public const double LegDepth = 1.15, LegSpread = 0.5;

    /// <summary>The first slosh mode of an upright cylinder has ω² = 1.84 g / radius. Baffles give it this damping ratio.</summary>
    private const double SloshRoot = 1.84, SloshDamping = 0.05;

    public static double[] Inertia(RocketVehicle vehicle, double mass) =>
        [.. Vehicle.Values(vehicle.Inertia).Zip(Vehicle.Values(vehicle.InertiaPerMass), (constant, each) => constant + (each * mass))];

    /// <summary>The body's origin is the nominal centre of mass, which is at the target's altitude when it stands.</summary>
    public static string Xml(RocketProblem problem, RocketDispersion drawn, double mass, double slosh)
    {
        double arm = problem.Vehicle.ThrustArm, depth = LegDepth * arm, foot = 0.02 * depth;
        double[] inertia = Inertia(problem.Vehicle, mass);
        double radius = Math.Sqrt(2 * inertia[0] / mass), frequency = Math.Sqrt(SloshRoot * problem.Environment.Gravity / radius);
        string Each(Func<string, string> element, params string[] values) => string.Concat(values.Select(element));
        string Motors(string site, string before, string after) =>
            Each(axis => $"""<motor site="{site}" gear="{before}{axis}{after}"/>""", "1 0 0", "0 1 0", "0 0 1");
        string sloshing = slosh == 0 ? "" : $"""
            <body>
              <inertial pos="0 0 0" mass="{slosh}" diaginertia="1e-6 1e-6 1e-6"/>
              {Each(axis => $"""
                  <joint type="slide" axis="{axis}" stiffness="{slosh * frequency * frequency}"
                         damping="{2 * SloshDamping * slosh * frequency}"/>
                  """, "0 1 0", "0 0 1")}
            </body>
            """;
        double spread = LegSpread * depth;
        return $"""
            <mujoco>
              <option gravity="{-problem.Environment.Gravity} 0 0" integrator="RK4"/>
              <size nconmax="8" njmax="64"/>
              <default><geom solref="0.1 1" friction="0.8"/></default>
              <worldbody>
                <geom type="plane" size="0 0 1" pos="{problem.Target.Position.X - depth} 0 0" zaxis="1 0 0"/>
                <body>
                  <freejoint/>
                  <inertial pos="0 {drawn.MassOffset[0] * arm} {drawn.MassOffset[1] * arm}" mass="{mass - slosh}"
                            diaginertia="{string.Join(' ', inertia)}"/>
                  <site name="pressure" pos="1 0 0"/>
                  <site name="hinge" pos="{-arm} 0 0"/>
                  {Each(place => $"""<geom size="{foot}" pos="{foot - depth} {place}"/>""",
                      $"{spread} 0", $"{-spread} 0", $"0 {spread}", $"0 {-spread}")}
                  {sloshing}
                </body>
              </worldbody>
              <actuator>{Motors("hinge", "", " 0 0 0")}{Motors("pressure", "", " 0 0 0")}{Motors("hinge", "0 0 0 ", "")}</actuator>
            </mujoco>
            """;
    }
}

using System.Runtime.InteropServices;
using System.Text;

namespace Seco.Flight.Hil;

/// <summary>
/// A model in MuJoCo, through hil/physics/body.c. Poses are a position and a quaternion, and speeds their two rates.
/// </summary>
internal sealed partial class RigidBody : SafeHandle
{
    private const string Library = "seco-physics";

    public RigidBody() : base(0, ownsHandle: true)
    {
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>Blames an option if MuJoCo cannot be loaded.</summary>
    public static void RequireLibrary(string option)
    {
        if (!NativeLibrary.TryLoad(Library, typeof(RigidBody).Assembly, null, out _))
        {
            throw new BadInputException(
                option, $"they need MuJoCo, and lib{Library}.so beside the harness: run make hil-tools, or give 0");
        }
    }

    public static RigidBody Open(string xml, double[] pose, double[] speeds)
    {
        byte[] error = new byte[500];
        RigidBody body = Open(xml, pose, speeds, error, error.Length);
        return body.IsInvalid
            ? throw new InvalidOperationException($"MuJoCo refused the vehicle: {Encoding.UTF8.GetString(error).TrimEnd('\0')}")
            : body;
    }

    public void SetMass(double mass, double[] inertia) => SetMass(this, mass, inertia);

    /// <summary>Flies on under constant forces in the body's axes, and returns whether anything touches the ground.</summary>
    public bool Step(double duration, double aeroArm, double[] forces, double[] pose, double[] speeds) =>
        Step(this, duration, aeroArm, forces, pose, speeds) switch
        {
            < 0 => throw new AgentException("the commands drove the vehicle to a state that MuJoCo cannot simulate"),
            var contacts => contacts > 0,
        };

    protected override bool ReleaseHandle()
    {
        Close(handle);
        return true;
    }

    [LibraryImport(Library, EntryPoint = "body_open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial RigidBody Open(string xml, double[] pose, double[] speeds, [Out] byte[] error, int capacity);

    [LibraryImport(Library, EntryPoint = "body_close")]
    private static partial void Close(nint body);

    [LibraryImport(Library, EntryPoint = "body_set_mass")]
    private static partial void SetMass(RigidBody body, double mass, double[] inertia);

    [LibraryImport(Library, EntryPoint = "body_step")]
    private static partial int Step(
        RigidBody body, double duration, double aeroArm, double[] forces, [Out] double[] pose, [Out] double[] speeds);
}

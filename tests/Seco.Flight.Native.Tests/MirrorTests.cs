using System.Runtime.InteropServices;

namespace Seco.Flight.Native.Tests;

/// <summary>A field left out of a conversion would silently take its default, so every byte must survive the round trip.</summary>
public class MirrorTests
{
    [Test]
    public void Starship_problems_convert_whole()
    {
        StarshipProblem problem = Scrambled<StarshipProblem>();
        problem.Ignition = new() { Enabled = true, MinAltitude = 1, MaxAltitude = 2 };
        AssertRoundTrip<SecoStarshipProblem, StarshipProblem>(problem);
    }

    [Test]
    public void Lander_problems_convert_whole()
    {
        LanderProblem problem = Scrambled<LanderProblem>();
        problem.Limits = new() { MaxPointing = 1, MinElevation = 2, MaxSpeed = 3, StayAboveTarget = true };
        AssertRoundTrip<SecoLanderProblem, LanderProblem>(problem);
    }

    [Test]
    public unsafe void Settings_convert_whole()
    {
        Settings settings = Scrambled<Settings>();
        var mirror = new SecoSettings(settings) { Size = (nuint)sizeof(SecoSettings) };
        Assert.That(SecoSettings.Read(&mirror, out Settings read).Accepted);
        Assert.That(read, Is.EqualTo(settings));
    }

    private static T Scrambled<T>()
        where T : unmanaged
    {
        T value = default;
        new Random(1).NextBytes(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    private static void AssertRoundTrip<TMirror, TValue>(TValue value)
        where TMirror : unmanaged, IMirror<TMirror, TValue>
        where TValue : unmanaged
    {
        Assert.That(TMirror.From(value).To(out TValue back).Accepted);
        Assert.That(MemoryMarshal.AsBytes([back]).ToArray(), Is.EqualTo(MemoryMarshal.AsBytes([value]).ToArray()));
    }
}

using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Seco.Flight.Native.Tests;

/// <summary>A field left out of a conversion would silently take its default, so every field must survive the round trip.</summary>
public class MirrorTests
{
    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Type[] Mirrors =
        [.. typeof(ISized).Assembly.GetTypes().Where(type => type.GetInterface("IMirror`2") is not null)];

    [TestCaseSource(nameof(Mirrors))]
    public void Problems_and_points_convert_whole(Type mirror) => typeof(MirrorTests)
        .GetMethod(nameof(AssertRoundTrip), Any | BindingFlags.Static)!
        .MakeGenericMethod(mirror.GetInterface("IMirror`2")!.GenericTypeArguments).Invoke(null, null);

    [Test]
    public unsafe void Settings_convert_whole()
    {
        Settings settings = Filled<Settings>();
        var mirror = new SecoSettings(settings) { Size = (nuint)sizeof(SecoSettings) };
        Assert.That(SecoSettings.Read(&mirror, out Settings read).Accepted);
        Assert.That(read, Is.EqualTo(settings));
    }

    private static void AssertRoundTrip<TMirror, TValue>()
        where TMirror : unmanaged, IMirror<TMirror, TValue>
        where TValue : unmanaged
    {
        TValue value = Filled<TValue>();
        Assert.That(TMirror.From(value).To(out TValue back).Accepted);
        Assert.That(MemoryMarshal.AsBytes([back]).ToArray(), Is.EqualTo(MemoryMarshal.AsBytes([value]).ToArray()));
    }

    private static T Filled<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Fill(typeof(T), new Random(1)));

    /// <summary>A value's bytes, with every number random, every flag and enumeration 1, and the padding zero.</summary>
    private static byte[] Fill(Type type, Random random)
    {
        byte[] bytes = new byte[RuntimeHelpers.SizeOf(type.TypeHandle)];
        if (type == typeof(bool) || type.IsEnum)
        {
            bytes[0] = 1;
        }
        else if (type.IsPrimitive)
        {
            random.NextBytes(bytes);
        }
        else if (type.GetCustomAttribute<InlineArrayAttribute>() is { } array)
        {
            Type element = type.GetFields(Any | BindingFlags.Instance)[0].FieldType;
            bytes = [.. Enumerable.Range(0, array.Length).SelectMany(_ => Fill(element, random))];
        }
        else
        {
            object value = Activator.CreateInstance(type)!;
            foreach (FieldInfo field in type.GetFields(Any | BindingFlags.Instance))
            {
                field.SetValue(value, RuntimeHelpers.Box(ref Fill(field.FieldType, random)[0], field.FieldType.TypeHandle));
            }

            GCHandle pinned = GCHandle.Alloc(value, GCHandleType.Pinned);
            Marshal.Copy(pinned.AddrOfPinnedObject(), bytes, 0, bytes.Length);
            pinned.Free();
        }

        return bytes;
    }
}

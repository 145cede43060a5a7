using System.Runtime.CompilerServices;
using Seco;

namespace Samples;

/// <summary>A cart that covers a track in the least time. It has a field of every kind, some added after its first release.</summary>
/// <remarks>Words that must stay words in C: */ #error /* ??/</remarks>
[Vehicle("cart", State = typeof(CartState), Control = typeof(Push), Defaults = nameof(Sprint))]
public struct Cart : IModel<Cart>
{
    /// <summary>The most legs.</summary>
    public const int MaxLegs = 3;

    public Rails Track;

    public Surface Surface;

    [Field(AtLeast = 1)]
    public int LegCount;

    /// <summary>In the order driven.</summary>
    [Field(Count = nameof(LegCount))]
    public InlineArray3<Leg> Leg;

    [Field("rad", AtLeast = -Math.PI, AtMost = Math.PI)]
    public InlineArray4<double> Angles;

    public int MarkCount;

    [Field(Count = nameof(MarkCount), AtLeast = 0)]
    public InlineArray3<int> Marks;

    public bool Lights;

    /// <summary>Would fit in the first release's padding.</summary>
    [Field(Since = "0.2")]
    public bool Rolling;

    /// <summary>A push and a brake over 100 m.</summary>
    public static Cart Sprint
    {
        get
        {
            var cart = new Cart { Track = new(Length: 100, Drag: 0), LegCount = 2 };
            cart.Leg[0].MaxPush = 2;
            cart.Leg[1].MaxPush = 8;
            return cart;
        }
    }

    public static int StateCount => 3;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in Cart model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        rates[0] = variables[1];
        rates[1] = variables[3] - model.Track.Drag;
        rates[2] = parameter;
    }

    public static void Describe(in Cart model, Problem problem)
    {
        for (int leg = 0; leg < model.LegCount; leg++)
        {
            problem.Add(new Phase
            {
                Intervals = 1,
                MinInterval = 0.01,
                MaxInterval = 100,
                TypicalDuration = 5,
                Hold = Hold.ZeroOrder,
                Parameter = 1,
            });
            double most = model.Leg[leg].MaxPush + model.Leg[leg].Boost;
            problem.During(leg, leg).Keep(Set.Box(3, -most, most));
        }

        problem.Scale(model.Track.Length, 20, 10, 5);
        problem.StartAt(0, 0, 0);
        problem.Minimize(2, typicalCost: 10);
        problem.AtEnd.Keep(Set.Fixed([0], [model.Track.Length]), tolerance: 1e-2);
        problem.AtEnd.Keep(Set.Fixed([1], [0]), tolerance: 1e-2);
    }
}

public readonly record struct Rails(
    [Field("m", Above = 0)] double Length,
    [Field("m/s^2", AtLeast = 0, Since = "0.10")] double Drag);

public enum Surface { Dry, Wet }

public struct Leg
{
    public InlineArray6<byte> Name;

    public bool Timed;

    [Field("m/s^2", AtLeast = FieldAttribute.Tiny)]
    public double MaxPush;

    [Field("m/s^2", AtLeast = 0, Since = "0.3")]
    public double Boost;
}

public record struct CartState(Motion Motion, [Field("s")] double Clock);

public record struct Motion([Field("m")] double Position, [Field("m/s")] double Speed);

public record struct Push([Field("m/s^2")] double Acceleration);

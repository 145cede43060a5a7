using System.Runtime.CompilerServices;
using Samples;

namespace Seco.Generator.Tests;

public sealed class MistakeTests
{
    [TestCase(typeof(Single), "Single.Mass must be a double, int, bool")]
    [TestCase(typeof(Hidden), "Hidden.Mass must be a public field or automatic property")]
    [TestCase(typeof(Keyword), "Keyword.Long cannot be named long in C")]
    [TestCase(typeof(Sized), "Sized would have two things named size")]
    [TestCase(typeof(Empty), "Empty.Mass has bounds that no value meets")]
    [TestCase(typeof(Uncounted), "Uncounted.Legs is a list of structs, so it needs a Count")]
    [TestCase(typeof(Miscounted), "Miscounted.Legs is counted by Number, which must be an int beside it")]
    [TestCase(typeof(Required), "Required.Area was added after a release, so its range must allow the zero")]
    public void A_field_that_C_cannot_have_is_refused_by_name(Type type, string message) =>
        Assert.That(Assert.Throws<DeclarationException>(() => _ = new Layout(type, isPoint: false))!.Message, Does.StartWith(message));

    [Test]
    public void An_added_field_must_default_to_zero()
    {
        Cart cart = Cart.Sprint with { Track = new(Length: 100, Drag: 1) };
        Assert.That(
            Assert.Throws<DeclarationException>(() => Rules.CheckDefaults(new Layout(typeof(Cart), isPoint: false), cart))!.Message,
            Is.EqualTo("Rails.Drag was added after a release, so its default must be zero"));
    }

    [TestCase(typeof(Misnamed), "Misnamed must have a name of lower-case letters")]
    [TestCase(typeof(NoModel), "NoModel must implement IModel")]
    [TestCase(typeof(ShortState), "ShortState must name as its State a struct of 3 doubles")]
    public void A_vehicle_that_cannot_be_exported_is_refused_by_name(Type type, string message) =>
        Assert.That(Assert.Throws<DeclarationException>(() => _ = new Vehicle(type))!.Message, Does.StartWith(message));

    internal record struct Single(float Mass);

    internal record struct Keyword(double Long);

    internal record struct Sized(double Size);

    internal record struct Empty([Field(AtLeast = 2, AtMost = 1)] double Mass);

    internal record struct Required(double Mass, [Field(Above = 0, Since = "0.2")] double Area);

    [Vehicle("../Moon")]
    public record struct Misnamed(double Mass);

    [Vehicle("plain")]
    public record struct NoModel(double Mass);

    [Vehicle("stunted", State = typeof(Motion), Control = typeof(Push))]
    public record struct ShortState(double Mass) : IModel<ShortState>
    {
        public static int StateCount => 3;

        public static int ControlCount => 1;

        public static void Describe(in ShortState model, Problem problem) => throw new NotSupportedException();

        public static void Dynamics<T>(in ShortState model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> => throw new NotSupportedException();
    }

    internal struct Hidden
    {
        internal double Mass { get; set; }
    }

    public struct Uncounted
    {
        public InlineArray2<Leg> Legs;
    }

    public struct Miscounted
    {
        [Field(Count = "Number")]
        public InlineArray2<Leg> Legs;
    }
}

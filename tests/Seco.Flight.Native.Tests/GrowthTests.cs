namespace Seco.Flight.Native.Tests;

/// <summary>Plays a later release, whose struct has grown, against a caller built before it did.</summary>
public unsafe class GrowthTests
{
    private const int OldSize = 16;

    [Test]
    public void An_older_input_reads_as_zero_in_the_newer_field()
    {
        var caller = new Grown { Size = OldSize, Old = 1, New = double.NaN };
        Assert.That(Sized.Read(&caller, "input", out Grown value).Accepted);
        Assert.That((value.Old, value.New), Is.EqualTo((1.0, 0.0)));
    }

    [TestCase(OldSize, 2)]
    [TestCase(OldSize + 8, 4)]
    public void An_output_is_written_as_far_as_its_size_and_keeps_it(int size, double expectedNew)
    {
        var caller = new Grown { Size = (nuint)size, Old = 1, New = 2 };
        Assert.That(Sized.Write(&caller, new Grown { Old = 3, New = 4 }).Accepted);
        Assert.That((caller.Size, caller.Old, caller.New), Is.EqualTo(((nuint)size, 3.0, expectedNew)));
    }

    [Test]
    public void A_size_that_no_release_had_is_refused([Values(0, 8, 20, 32, OldSize + (1L << 32))] long size)
    {
        var caller = new Grown { Size = (nuint)size, Old = 1 };
        Assert.That(Sized.Read(&caller, "input", out _).Error, Is.EqualTo(Error.StructSize));
        Assert.That(Sized.Write(&caller, default).Error, Is.EqualTo(Error.StructSize));
        Assert.That(caller.Old, Is.EqualTo(1));
    }

    private struct Grown : ISized
    {
        public nuint Size;
        public double Old;
        public double New;

        public static ReadOnlySpan<int> EarlierSizes => [OldSize];
    }
}

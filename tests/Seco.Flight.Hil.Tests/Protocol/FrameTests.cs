using CsCheck;

namespace Seco.Flight.Hil.Tests;

internal sealed class FrameTests
{
    /// <summary>The example in docs/hil-protocol.md, whose checksum is zlib's.</summary>
    private static readonly byte[] Example = Convert.FromHexString("534801040400000007000000050000000200000010def1ef");

    private static readonly Gen<Frame> Frames = Gen.Select(
        Gen.Byte, Gen.UInt, Gen.UInt, Gen.Byte.Array[0, 1380],
        (type, sequence, request, payload) => new Frame((MessageType)type, sequence, request, payload));

    /// <summary>Small bytes make lengths and counts that fit, so that the readers get past their first fields.</summary>
    private static readonly Gen<byte[]> Payloads = Gen.OneOf(Gen.Byte, Gen.Byte[0, 2], Gen.Const((byte)0)).Array[0, 200];

    [Test]
    public void Frames_match_the_documented_example()
    {
        Assert.That(new Frame(MessageType.Journal, 7, 5, [2, 0, 0, 0]).Encode(), Is.EqualTo(Example));
        Assert.That(Frame.Decode(Example, out Frame? frame), Is.EqualTo(FrameVerdict.Whole));
        Assert.That(
            (frame!.Version, frame.Type, frame.Sequence, frame.Request), Is.EqualTo(((byte)1, MessageType.Journal, 7u, 5u)));
    }

    [Test]
    public void Slip_escapes_as_RFC_1055_does() =>
        Assert.That(Convert.ToHexString(Slip.Encode([1, 0xC0, 0xDB, 0xDC])), Is.EqualTo("C001DBDCDBDDDCC0"));

    [Test]
    public void Sequence_numbers_are_counted()
    {
        var receiver = new FrameReceiver();
        uint[] arrivals = [1, 2, 2, 5, 3, 3, 6, 200, 199, 6];
        var accepted =
            arrivals.Where(sequence => receiver.Accept(new Frame(MessageType.Reply, sequence, 0, []).Encode()) is not null);
        Assert.That(accepted.ToArray(), Is.EqualTo(new[] { 1, 2, 5, 6, 200 }));
        Assert.That(receiver.Accept(Example.AsSpan(..^1)) ?? receiver.Accept([.. Example, 0]) ?? receiver.Accept(Example), Is.Null);
        Assert.That(receiver.Counts,
            Is.EqualTo(new LinkCounts(Accepted: 5, Lost: 193, Repeated: 3, Reordered: 2, Truncated: 1, Corrupt: 1)));
    }

    [Test]
    public void Fuzz_a_spoilt_frame_is_never_whole() => Fuzz(Gen.Select(Frames, Gen.Int[0, 1399], Gen.Byte[1, 255]), sample =>
    {
        byte[] bytes = sample.Item1.Encode();
        int place = sample.Item2 % bytes.Length;
        Assert.That(Frame.Decode(bytes.AsSpan(..place), out _), Is.EqualTo(FrameVerdict.Truncated));
        bytes[place] ^= sample.Item3;
        Assert.That(Frame.Decode(bytes, out _), Is.Not.EqualTo(FrameVerdict.Whole));
    });

    [Test]
    public void Fuzz_a_frame_gets_through_after_any_line_noise() => Fuzz(Gen.Select(Gen.Byte.Array[0, 3000], Frames), sample =>
    {
        var slip = new Slip();
        byte[] line = [.. sample.Item1, .. Slip.Encode(sample.Item2.Encode())];
        Frame[] whole = [.. line.Select(slip.Decode).OfType<byte[]>().Select(Decode).OfType<Frame>()];
        Assert.That(whole, Has.Length.EqualTo(1));
        Assert.That(whole[0].Payload.SequenceEqual(sample.Item2.Payload));
        Assert.That(whole[0] with { Payload = sample.Item2.Payload }, Is.EqualTo(sample.Item2));
    });

    [Test]
    public void Fuzz_any_payload_is_read_or_refused() => Fuzz(Payloads, payload =>
    {
        bool fits = payload.Length > 14 && payload.Length >= 15 + (8 * payload[14]);
        Assert.That(IsRead(() => Command.Decode(payload)), Is.EqualTo(fits));
        Assert.That(!IsRead(() => SolveRecord.Decode(payload)) || payload.Length >= 2 + payload[0] + (256 * payload[1]) + 27);
        Assert.That(new AgentStatus(payload)["kernel"], Is.Null);
    });

    private static Frame? Decode(byte[] packet) => Frame.Decode(packet, out Frame? frame) == FrameVerdict.Whole ? frame : null;

    private static bool IsRead(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (AgentException)
        {
            return false;
        }
    }

    /// <summary>CsCheck's own seed fixes only the first sample, so the generator is driven here.</summary>
    private static void Fuzz<T>(Gen<T> samples, Action<T> check)
    {
        var random = new PCG(stream: 1, seed: 1);
        for (int count = 0; count < 5000; count++)
        {
            check(samples.Generate(random, null, out _));
        }
    }
}

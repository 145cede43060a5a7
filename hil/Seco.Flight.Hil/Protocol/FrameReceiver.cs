namespace Seco.Flight.Hil;

/// <summary>What one end of the link has received.</summary>
internal record struct LinkCounts(long Accepted, long Lost, long Repeated, long Reordered, long Truncated, long Corrupt);

/// <summary>Lets through each whole frame that is newer than all before it, and counts the rest.</summary>
internal sealed class FrameReceiver
{
    private const int WindowFrames = 64;

    private LinkCounts _counts;
    private uint _newest;

    /// <summary>Bit n is set if frame <c>_newest - n</c> was counted as lost.</summary>
    private ulong _missing;

    public LinkCounts Counts => _counts;

    public Frame? Accept(ReadOnlySpan<byte> packet)
    {
        FrameVerdict verdict = Frame.Decode(packet, out Frame? frame);
        _counts.Truncated += verdict == FrameVerdict.Truncated ? 1 : 0;
        _counts.Corrupt += verdict == FrameVerdict.Corrupt ? 1 : 0;

        // A request can only be the harness's own, echoed by a serial line.
        return frame is not null && frame.Type.HasFlag(MessageType.Reply) && IsNewest(frame.Sequence) ? frame : null;
    }

    private bool IsNewest(uint sequence)
    {
        uint ahead = sequence - _newest, behind = _newest - sequence;
        if (ahead != 0 && ahead < behind)
        {
            _missing = (ahead < WindowFrames ? (_missing << (int)ahead) | ((1UL << (int)ahead) - 1) : ulong.MaxValue) & ~1UL;
            _newest = sequence;
            _counts.Lost += ahead - 1;
            _counts.Accepted++;
            return true;
        }

        if (behind < WindowFrames && ((_missing >> (int)behind) & 1) != 0)
        {
            _missing ^= 1UL << (int)behind;
            _counts.Lost--;
            _counts.Reordered++;
        }
        else
        {
            _counts.Repeated++;
        }

        return false;
    }
}

namespace Seco.Modeling;

/// <summary>A problem on a grid, with the trajectory that it is linearized about. Every stage of a solve reads it.</summary>
internal struct Transcription
{
    public Description Problem;

    /// <summary>The reference: the latest iterate.</summary>
    public Trajectory Path;
    public Placement Placement;
}

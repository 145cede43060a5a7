using Seco.Discretization;
using Seco.Modeling;

namespace Seco;

/// <summary>The first guess of a cold solve. It need not obey the dynamics or the limits.</summary>
public readonly unsafe ref struct Guess
{
    private readonly Trajectory* _path;

    internal Guess(Trajectory* path, int attempt)
    {
        _path = path;
        Attempt = attempt;
    }

    /// <summary>
    /// 0 at first. If that leads to no plan the solver starts over with 1, and a different guess may then find one.
    /// </summary>
    public int Attempt { get; }

    /// <summary>The phase that the solve starts in: zero, unless it is a replan without an earlier plan.</summary>
    public int FirstPhase => _path->FirstPhase;

    /// <summary>The time of the first node, s.</summary>
    public double StartTime => _path->StartTime;

    /// <summary>The number of nodes.</summary>
    public int NodeCount => _path->Nodes;

    /// <summary>
    /// The states and controls of a node, to read and write. Node 0 holds the start, and changes to its states are ignored.
    /// </summary>
    public Span<double> this[int node] => new((*_path)[Math.Clamp(node, 0, _path->Intervals)], _path->Variables);

    /// <summary>
    /// The node at which a phase begins, or zero if it has begun already. A phase past the last begins at the last node.
    /// </summary>
    public int StartOf(int phase) =>
        phase > _path->Phases[_path->Intervals] ? _path->Intervals : _path->PhaseStart(Math.Max(phase, 0));

    /// <summary>Guesses how long a phase, or what is left of it, lasts in seconds.</summary>
    public void SetDuration(int phase, double duration)
    {
        if (phase >= FirstPhase && phase <= _path->Phases[_path->Intervals])
        {
            _path->Dilations[phase] = duration / _path->Span(phase);
        }
    }

    /// <summary>Draws the variables in a straight line from node 0 to the values that are fixed at the end.</summary>
    internal void DrawLine(in Description problem)
    {
        ref Trajectory path = ref *_path;
        Memory.Buffers.Copy(path[path.Intervals], path[0], path.Variables);
        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref problem.Constraints[c];
            for (int m = 0; m < constraint.Set.Count && constraint.Place == Place.End && constraint.Set.Kind == SetKind.Fixed; m++)
            {
                path[path.Intervals][constraint.Set.Members[m]] = constraint.Set.Values[m];
            }
        }

        for (int k = 1; k < path.Intervals; k++)
        {
            for (int j = 0; j < path.Variables; j++)
            {
                path[k][j] = path[0][j] + (path[path.Intervals][j] - path[0][j]) * k / path.Intervals;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco;

/// <summary>The first guess of a cold solve. It need not obey the dynamics or the limits.</summary>
public readonly unsafe ref struct Guess
{
    /// <summary>Steps of Heun's method in <see cref="Fly{TModel}(in TModel, int)"/>. A guess needs no more accuracy.</summary>
    private const int FlightSteps = 16;

    private readonly Description* _problem;
    private readonly Trajectory* _path;

    internal Guess(ref Transcription transcription, int attempt)
    {
        _problem = (Description*)Unsafe.AsPointer(ref transcription.Problem);
        _path = (Trajectory*)Unsafe.AsPointer(ref transcription.Path);
        Attempt = attempt;
    }

    /// <summary>
    /// 0 at first. If that leads to no plan the solver starts over with 1, and a different guess may then find one.
    /// </summary>
    public int Attempt { get; }

    /// <summary>The phase that the solve starts in: zero, unless it is a replan without an earlier plan.</summary>
    public int FirstPhase => _path->FirstPhase;

    /// <summary>Whether it is such a replan, whose first node is given whole.</summary>
    internal bool IsInFlight => _path->IsInFlight;

    /// <summary>The time of the first node, s.</summary>
    public double StartTime => _path->StartTime;

    /// <summary>The number of nodes.</summary>
    public int NodeCount => _path->Nodes;

    /// <summary>
    /// The states and controls of a node, to read and write. Node 0 holds the start, and changes to states that are not free are
    /// ignored.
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

    /// <summary>Evaluates the model's dynamics on plain numbers.</summary>
    /// <param name="model">The model.</param>
    /// <param name="phase">The phase whose parameter they get.</param>
    /// <param name="variables">States, then controls.</param>
    /// <param name="rates">Receives one value for each state.</param>
    public void Rates<TModel>(in TModel model, int phase, scoped ReadOnlySpan<double> variables, scoped Span<double> rates)
        where TModel : unmanaged, IModel<TModel>
    {
        fixed (double* input = variables[..(TModel.StateCount + TModel.ControlCount)], output = rates[..TModel.StateCount])
        {
            double parameter = _problem->Phases[Math.Clamp(phase, 0, _problem->PhaseCount - 1)].Parameter;
            TModel.Dynamics<Scalar>(
                model, new(input, TModel.StateCount + TModel.ControlCount), parameter, new(output, TModel.StateCount));
        }
    }

    /// <summary>
    /// Sets the next node's states to those that the dynamics reach from this one, with the guessed controls and duration. The last
    /// node has no next one, and nothing is done.
    /// </summary>
    public void Fly<TModel>(in TModel model, int node)
        where TModel : unmanaged, IModel<TModel> => Fly(model, node, FlightSteps);

    internal void Fly<TModel>(in TModel model, int node, int steps)
        where TModel : unmanaged, IModel<TModel>
    {
        if ((uint)node >= _path->Intervals)
        {
            return;
        }

        (int states, int phase) = (TModel.StateCount, _path->Phases[node]);
        Span<double> start = this[node], next = this[node + 1], end = _path->IsHeld[node] ? start : next;
        Span<double> point = stackalloc double[start.Length], early = stackalloc double[states], late = stackalloc double[states];
        double length = _path->Length(node) / steps;
        start.CopyTo(point);
        for (int step = 1; step <= steps; step++)
        {
            Rates(model, phase, point, early);
            for (int j = 0; j < point.Length; j++)
            {
                point[j] += j < states ? length * early[j] : (end[j] - start[j]) / steps;
            }

            Rates(model, phase, point, late);
            for (int i = 0; i < states; i++)
            {
                point[i] += length * (late[i] - early[i]) / 2;
            }
        }

        for (int i = 0; i < states; i++)
        {
            next[i] = point[i] + (_path->EndsPhase(node) ? _problem->Jumps[phase + 1][i] : 0);
        }
    }

    /// <summary>The guessed length of the interval that starts at a node, s.</summary>
    internal double LengthOf(int interval) => _path->Length(interval);

    /// <summary>Draws the variables in a straight line from node 0 to the values that are fixed at the end.</summary>
    internal void DrawLine()
    {
        ref Description problem = ref *_problem;
        ref Trajectory path = ref *_path;
        Buffers.Copy(path[path.Intervals], path[0], path.Variables);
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

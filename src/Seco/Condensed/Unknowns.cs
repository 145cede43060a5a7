using Seco.Assembly;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>Numbers the dilation factors and then, node by node, the controls that can move.</summary>
internal unsafe struct Unknowns
{
    public const int Pinned = -1;

    public int Count;

    /// <summary>[node][control], or <see cref="Pinned"/>. One more node, all pinned, follows the last.</summary>
    private int* _numbers;
    private int _controls;

    public void Carve(ref Carver memory, in Shape shape) => _numbers = memory.Take<int>((shape.Nodes + 1) * shape.Controls);

    public readonly int* ControlsOf(nint node) => _numbers + node * _controls;

    public void Number(in Formulation form, in Boxes boxes)
    {
        (int states, int variables) = (form.Problem.States, form.Problem.Variables);
        (Count, _controls) = (form.Problem.PhaseCount - form.Path.FirstPhase, form.Problem.Controls);
        for (int k = 0; k <= form.Path.Nodes; k++)
        {
            for (int j = 0, at = k * variables + states; j < _controls; j++, at++)
            {
                ControlsOf(k)[j] = k < form.Path.Nodes && boxes.Lower[at] < boxes.Upper[at] ? Count++ : Pinned;
            }
        }
    }

    /// <summary>The unknown behind one of an interval's columns other than its states.</summary>
    public readonly int Of(in Trajectory path, nint node, nint columnAfterStates) =>
        columnAfterStates == _controls ? path.Phases[node] - path.FirstPhase
            : ControlsOf(node)[columnAfterStates < _controls ? columnAfterStates : columnAfterStates - 1];

    /// <summary>Writes the boxes as scaled steps from the reference.</summary>
    public readonly void Bound<T>(in Formulation form, in Boxes boxes, in Dilations dilations, Dense* dense)
        where T : unmanaged, ILane<T>
    {
        float* lower = dense->Lower, upper = dense->Upper;
        T.Store(lower + dense->Width - T.Count, default);
        T.Store(upper + dense->Width - T.Count, default);
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            lower[p - dilations.FirstPhase] = (float)dilations.Phases[p].Lower;
            upper[p - dilations.FirstPhase] = (float)dilations.Phases[p].Upper;
        }

        (nint variables, nint controls, nint nodes) = (form.Path.Variables, _controls, form.Path.Nodes);
        double* values = form.Path[0], least = boxes.Lower, most = boxes.Upper;
        for (nint j = 0; j < controls; j++)
        {
            double inverse = 1 / form.Problem.Scales[(int)(variables - controls + j)];
            int* number = _numbers + j;
            for (nint at = variables - controls + j; at < nodes * variables; at += variables, number += controls)
            {
                if (*number != Pinned)
                {
                    lower[*number] = (float)double.MaxNative((least[at] - values[at]) * inverse, -Lanes.Unbounded);
                    upper[*number] = (float)double.MinNative((most[at] - values[at]) * inverse, Lanes.Unbounded);
                }
            }
        }
    }
}

using Seco.Assembly;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>Adds a row at a set's peak inside each interval where the set is exceeded there, or such a row was active.</summary>
internal readonly unsafe ref struct PeakRows(Formulation* form, Subproblem* subproblem, Discretizer* flown, Limits* limits)
{
    public void Add<TModel, T>(in TModel model, in Set absolute, Reach* reach, int key, double unit)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        int variables = TModel.StateCount + TModel.ControlCount;
        var set = new Set(absolute, form->Problem.Origins);
        float* heights = stackalloc float[2 * Lanes.MaxCount];
        float* places = heights + Lanes.MaxCount;
        for (int block = reach->FirstNode & -T.Count; block < reach->EndInterval; block += T.Count)
        {
            float* samples = flown->Samples + block * Discretizer.SampleCount * variables;
            T height = Peak.Find(model, set, (T*)samples, out T peak);
            if (Across.AtLeast(height, Peak.Notice / unit / 2) == 0 && !limits->WasAnyActive(key + block, key + block + T.Count))
            {
                continue;
            }

            T.Store(heights, height);
            T.Store(places, peak);
            for (int k = Math.Max(block, reach->FirstNode), end = Math.Min(block + T.Count, reach->EndInterval); k < end; k++)
            {
                bool wasActive = limits->WasActive(key + k);
                double excess = (heights[k - block] - reach->AllowanceAt(k)) * unit;
                float place = places[k - block];
                if (wasActive || excess > Peak.Notice)
                {
                    place = wasActive ? limits->LastPlace + (float)Peak.Pursuit * (place - limits->LastPlace) : place;
                    Inside<T>(set, samples + k - block, k, place, key + k, unit, reach->AllowanceAt(k));
                }
            }
        }
    }

    private void Inside<T>(in Set set, float* samples, int node, float place, int key, double unit, double allowance)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        double* point = stackalloc double[Capacity.Variables + Capacity.SetSize];
        double* slopes = point + Capacity.Variables;
        Scalar* along = stackalloc Scalar[Discretizer.SampleCount];
        for (int m = 0; m < set.Count; m++)
        {
            for (int s = 0; s < Discretizer.SampleCount; s++)
            {
                along[s] = samples[(s * shape.Variables + set.Members[m]) * T.Count];
            }

            Peak.Interpolate(along, 1, place, (Scalar*)point + set.Members[m]);
        }

        double excess = Tangent.At(set, point, Tangent.Side(set, point, 0), slopes) - allowance;
        float* coefficients = limits->Add(key, node, (1ul << shape.Columns) - 1, -Lanes.Unbounded, -excess * unit, place);
        new Span<float>(coefficients, shape.Columns).Clear();

        // The sensitivities at τ: the parabola through zero at the start and those of the middle and the end.
        float ofMiddle = 4 * place * (1 - place), ofEnd = place * (2 * place - 1), ofNext = place * flown->Ramps[node];
        int lane = node & (T.Count - 1);
        float* middle = shape.Block<float>(flown->MidMatrix, node - lane) + lane,
            end = shape.Block<float>(subproblem->Matrix, node - lane) + lane;
        for (int m = 0; m < set.Count; m++)
        {
            int j = set.Members[m];
            float slope = (float)(slopes[m] * form->Problem.Scales[j] * unit);
            if (j >= shape.States)
            {
                coefficients[j] += slope * (1 - ofNext);
                coefficients[j + shape.Controls + 1] += slope * ofNext;
                continue;
            }

            coefficients[j] += slope;
            nint row = shape.Entry(j, 0) * T.Count;
            foreach (nint column in new Bits(subproblem->LiveColumns))
            {
                nint entry = row + column * Shape.Tile * T.Count;
                coefficients[column] += slope * (middle[entry] * ofMiddle + end[entry] * ofEnd);
            }
        }
    }
}

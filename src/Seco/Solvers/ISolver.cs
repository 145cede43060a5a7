using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers;

/// <summary>Where a solver stands with its subproblem.</summary>
internal enum SolverState
{
    Iterating,

    /// <summary>It has paused inside an iteration that is too long for one slice.</summary>
    Partway,
    Solved,

    /// <summary>Rounding has left it no way on. Another solver may still succeed.</summary>
    Stuck,
}

/// <summary>What is asked of a solver beside the subproblem.</summary>
/// <param name="MostIterations">It returns its iterate after so many, solved or not.</param>
/// <param name="Accuracy">PIPG's residual, or the interior-point method's duality gap. Zero uses up PIPG's iterations.</param>
/// <param name="ExpectedStep">About how long the scaled step will be, which sizes the interior-point method's start.</param>
/// <param name="StepRatio">PIPG's ω, its dual step over its primal step after preconditioning.</param>
/// <param name="RelativeAccuracy">The further error that the interior-point method may leave, as a share of its step.</param>
internal readonly record struct SolverRequest(
    int MostIterations, double Accuracy, double ExpectedStep, double StepRatio, double RelativeAccuracy = 0);

/// <summary>A subproblem in, a step out. It can pause after any iteration, and pausing changes no result.</summary>
internal unsafe interface ISolver
{
    /// <param name="subproblem">The subproblem, which stays as it is until <see cref="End"/>.</param>
    /// <param name="request">How to solve it.</param>
    /// <param name="continues">Whether this solver also had the subproblem before, so that what it kept of that is of use.</param>
    void Begin<T>(Subproblem* subproblem, in SolverRequest request, bool continues)
        where T : unmanaged, ILane<T>;

    SolverState Iterate<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>;

    /// <summary>Writes the present iterate to a solution that is all zeros.</summary>
    void End<T>(Subproblem* subproblem, ref Solution solution)
        where T : unmanaged, ILane<T>;
}

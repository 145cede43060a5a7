namespace Seco.Flight.Native;

internal readonly unsafe struct Configure(SecoSettings* caller) : ICommonCall
{
    Outcome ICommonCall.Run<TModel>(Solver<TModel> solver) =>
        SecoSettings.Read(caller, out Settings settings) && solver.Configure(settings);
}

internal readonly struct BeginSolve : ICommonCall
{
    Outcome ICommonCall.Run<TModel>(Solver<TModel> solver) => solver.BeginSolve();
}

/// <summary>Advances the running solve by some iterations or, with none given, to its end.</summary>
internal readonly struct Advance(int? iterations) : ICommonCall
{
    Outcome ICommonCall.Run<TModel>(Solver<TModel> solver)
    {
        if (iterations < 1)
        {
            return Error.InvalidInput;
        }

        if (solver.Report.Status != Status.Running)
        {
            return Error.NotRunning;
        }

        _ = iterations is int slice ? solver.Step(slice) : solver.Finish();
        return default;
    }
}

internal readonly unsafe struct GetReport(SecoReport* report) : ICommonCall
{
    Outcome ICommonCall.Run<TModel>(Solver<TModel> solver) =>
        Sized.Write(report, new SecoReport(solver.Report, solver.NodeCount, solver.Checks.Length, solver.History.Length));
}

internal readonly unsafe struct GetCheck(int index, SecoCheck* check) : ICommonCall
{
    Outcome ICommonCall.Run<TModel>(Solver<TModel> solver) =>
        (uint)index < solver.Checks.Length ? Sized.Write(check, new SecoCheck(solver.Checks[index])) : Error.Index;
}

internal readonly unsafe struct GetIteration(int index, SecoIteration* iteration) : ICommonCall
{
    Outcome ICommonCall.Run<TModel>(Solver<TModel> solver) =>
        (uint)index < solver.History.Length ? Sized.Write(iteration, new SecoIteration(solver.History[index])) : Error.Index;
}

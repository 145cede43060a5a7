namespace Seco.Flight.Native;

internal readonly unsafe struct Configure(SecoSettings* caller) : ICommonCall
{
    Outcome ICommonCall.Run<TProblem, TPoint>(Guidance<TProblem, TPoint> guidance) =>
        SecoSettings.Read(caller, out Settings settings) && guidance.Configure(settings);
}

internal readonly struct BeginSolve : ICommonCall
{
    Outcome ICommonCall.Run<TProblem, TPoint>(Guidance<TProblem, TPoint> guidance) => guidance.BeginSolve();
}

/// <summary>Advances the running solve by some iterations or, with none given, to its end.</summary>
internal readonly struct Advance(int? iterations) : ICommonCall
{
    Outcome ICommonCall.Run<TProblem, TPoint>(Guidance<TProblem, TPoint> guidance)
    {
        if (iterations < 1)
        {
            return Error.InvalidInput;
        }

        if (guidance.Report.Status != Status.Running)
        {
            return Error.NotRunning;
        }

        _ = iterations is int slice ? guidance.Step(slice) : guidance.Finish();
        return default;
    }
}

internal readonly unsafe struct GetReport(SecoReport* report) : ICommonCall
{
    Outcome ICommonCall.Run<TProblem, TPoint>(Guidance<TProblem, TPoint> guidance) =>
        Sized.Write(report, new SecoReport(guidance.Report, guidance.NodeCount, guidance.Checks.Length, guidance.History.Length));
}

internal readonly unsafe struct GetCheck(int index, SecoCheck* check) : ICommonCall
{
    Outcome ICommonCall.Run<TProblem, TPoint>(Guidance<TProblem, TPoint> guidance) =>
        (uint)index < guidance.Checks.Length ? Sized.Write(check, new SecoCheck(guidance.Checks[index])) : Error.Index;
}

internal readonly unsafe struct GetIteration(int index, SecoIteration* iteration) : ICommonCall
{
    Outcome ICommonCall.Run<TProblem, TPoint>(Guidance<TProblem, TPoint> guidance) =>
        (uint)index < guidance.History.Length ? Sized.Write(iteration, new SecoIteration(guidance.History[index])) : Error.Index;
}

using Spectre.Console;

namespace Seco.Flight.Cli;

/// <summary>Shows progress on standard error when that is a terminal, and stays out of logs otherwise.</summary>
internal static class ProgressBar
{
    /// <summary>Runs <paramref name="work"/>, which calls its argument once for each case that it finishes.</summary>
    public static void Show(Terminal terminal, long done, long total, Action<Action> work)
    {
        if (!terminal.IsInteractive || done == total)
        {
            work(() => { });
            return;
        }

        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });

        // The bar hides the cursor, and an interrupt would otherwise leave it hidden.
        Console.CancelKeyPress += (_, _) => console.Cursor.Show();
        console.Progress()
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask($"{total - done} cases", maxValue: total - done);
                work(() => task.Increment(1));
            });
    }
}

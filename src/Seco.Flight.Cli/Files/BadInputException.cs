namespace Seco.Flight.Cli;

/// <summary>Something that the user can correct. It ends the command with its message and exit code 2.</summary>
internal sealed class BadInputException : Exception
{
    /// <summary>A fault of a whole file or option.</summary>
    /// <param name="origin">Where it is: a file, <c>file:line</c>, or an option.</param>
    /// <param name="cause">What is wrong.</param>
    public BadInputException(string origin, string cause) : base($"{origin}: {cause}") => Cause = cause;

    /// <summary>A fault of one key, with the cause worded to follow its name.</summary>
    public BadInputException(string origin, string key, string cause) : this(origin, $"{UserText.Shorten(key)} {cause}")
    {
    }

    /// <summary>The message without its origin.</summary>
    public string Cause { get; }
}

namespace Seco.Flight.Hil;

/// <summary>The agent died, fell silent or refused a request. It ends the run with its message and exit code 1.</summary>
internal sealed class AgentException(string message) : Exception(message);

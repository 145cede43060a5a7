using System.Text;

namespace Seco.Flight.Hil;

/// <summary>The agent's <c>key=value</c> lines about itself, its machine and its end of the link.</summary>
internal sealed class AgentStatus
{
    private readonly Dictionary<string, string> _values = [];

    public AgentStatus(byte[] payload)
    {
        foreach (string line in Encoding.UTF8.GetString(payload).Split('\n'))
        {
            if (line.Split('=', 2) is [string key, string value])
            {
                _values[key] = UserText.OneLine(value);
            }
        }
    }

    public LinkCounts Counts =>
        new(Count("accepted"), Count("lost"), Count("repeated"), Count("reordered"), Count("truncated"), Count("corrupt"));

    public double? TemperatureCelsius => long.TryParse(this["temperature_millicelsius"], out long value) ? value / 1000.0 : null;

    public string? this[string key] => _values.GetValueOrDefault(key);

    public long Count(string key) => long.TryParse(this[key], out long value) ? value : 0;
}

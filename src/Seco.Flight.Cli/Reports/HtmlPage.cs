using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using OxyPlot;

namespace Seco.Flight.Cli;

/// <summary>Builds one self-contained page. Every method takes plain text and encodes it, so no caller writes markup.</summary>
internal sealed partial class HtmlPage(string title)
{
    private readonly StringBuilder _body = new();
    private readonly List<string> _scripts = [];
    private int _charts;

    public static string Css(OxyColor colour) => $"#{colour.ToUint() & 0xFFFFFF:x6}";

    public void Heading(string text) => _body.AppendLine($"<h2>{Encode(text)}</h2>");

    public void Paragraph(string text) => _body.AppendLine($"<p>{Encode(text)}</p>");

    public void Banner(string text, bool good) => _body.AppendLine($"<p class=\"{(good ? "good" : "bad")}\">{Encode(text)}</p>");

    /// <summary>Says what each colour in the charts below stands for.</summary>
    public void ColourKey(IEnumerable<(string Name, OxyColor Colour)> entries) => _body
        .Append("<p class=\"key\">")
        .AppendJoin(' ', entries.Select(entry =>
            $"<span><i style=\"background:{Css(entry.Colour)}\"></i>{Encode(entry.Name)}</span>"))
        .AppendLine("</p>");

    /// <summary>Charts of one size, as many to a row as fit.</summary>
    public void Charts(IEnumerable<Chart> charts, int width, int height)
    {
        _body.AppendLine($"<div class=\"charts\" style=\"--least:{width * 4 / 5}px\">");
        foreach (Chart chart in charts)
        {
            _body.AppendLine($"<figure><figcaption>{Encode(chart.Title)}</figcaption>{Svg(chart, width, height)}</figure>");
        }

        _body.AppendLine("</div>");
    }

    public void Table(TextTable table)
    {
        string[] classes = [.. table.Header.Select((_, column) => table.IsNumeric(column) ? " class=\"number\"" : "")];
        _body.AppendLine("<div class=\"scroll\"><table>");
        foreach (var (cells, tag) in table.Rows.Select(row => (row, "td")).Prepend((table.Header, "th")))
        {
            _body.AppendLine(
                $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{classes[column]}>{Encode(cell)}</{tag}>"))}</tr>");
        }

        _body.AppendLine("</table></div>");
    }

    /// <summary>A listing that stays folded until it is asked for.</summary>
    public void Listing(string summary, string text) =>
        _body.AppendLine($"<details><summary>{Encode(summary)}</summary><pre>{Encode(text)}</pre></details>");

    public override string ToString()
    {
        // No script may reach the network. plotly.js compiles its WebGL commands by eval.
        string scripting = _scripts.Count > 0 ? "; script-src 'unsafe-inline' 'unsafe-eval'; img-src data:" : "";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'{scripting}">
            <title>{Encode(title)}</title>
            <style>
            {Resource("page.css")}</style>
            </head>
            <body>
            <h1>{Encode(title)}</h1>
            {_body}{string.Concat(_scripts.Select(script => $"<script>{script}</script>\n"))}</body>
            </html>

            """;
    }

    private static string Resource(string name)
    {
        using var text = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    [GeneratedRegex("^.*?<svg[^>]*>", RegexOptions.Singleline)]
    private static partial Regex OpeningTag { get; }

    [GeneratedRegex(@"clipPath(?=\d)")]
    private static partial Regex ClipName { get; }

    /// <summary>
    /// The exporter's picture, made to shrink with the window. Its clip names restart in each picture, but must be unique in a
    /// page.
    /// </summary>
    private string Svg(Chart chart, int width, int height)
    {
        string svg = SvgExporter.ExportToString(chart.Model, width, height, isDocument: false);
        string tag = $"<svg role=\"img\" aria-label=\"{Encode(chart.Title)}\" "
            + $"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">";
        return tag + ClipName.Replace(OpeningTag.Replace(svg, ""), $"clip{++_charts}-");
    }
}

namespace Seco.Flight.Cli;

internal sealed partial class HtmlPage
{
    /// <summary>A view that can be turned and played; at most one to a page. The JSON writer escapes every angle bracket.</summary>
    public void Scene(Scene scene)
    {
        _scripts.AddRange([Resource("plotly.js"), Resource("scene.js")]);
        _body.AppendLine($"""
            <figure><figcaption>In three dimensions</figcaption>
            <p>Drag to turn, and scroll to zoom. A sensor's line is violet, and reaches the site while a phase limits it.</p>
            <noscript><p>This view needs JavaScript and WebGL.</p></noscript>
            <div id="scene-view"></div>
            <p class="player"><button id="scene-play">Play</button>
            <input id="scene-time" type="range" aria-label="Time"><output id="scene-readout"></output></p>
            </figure>
            <script id="scene-data" type="application/json">{JsonOutput.Text(scene)}</script>
            """);
    }
}

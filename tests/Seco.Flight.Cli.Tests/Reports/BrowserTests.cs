using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;

namespace Seco.Flight.Cli.Tests;

/// <summary>
/// Opens the pages that the native binary writes in Chromium, since trimming could break charts that work under the JIT.
/// </summary>
public sealed class BrowserTests : CommandTest, IDisposable
{
    private const string Hostile = "<img src=x onerror=\"document.title='run'\">&amp;";

    private ChromeDriver _browser = null!;

    [OneTimeSetUp]
    public void StartBrowser()
    {
        var options = new ChromeOptions { BinaryLocation = OnPath("chromium") };
        options.AddArguments(
            "--headless", "--disable-gpu", "--enable-unsafe-swiftshader", "--disable-quic", "--no-first-run",
                "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1280,900");
        if (Environment.IsPrivilegedProcess)
        {
            options.AddArgument("--no-sandbox");
        }

        options.SetLoggingPreference(LogType.Browser, LogLevel.Warning);
        _browser = new ChromeDriver(ChromeDriverService.CreateDefaultService(OnPath("chromedriver")), options);
    }

    public void Dispose() => _browser?.Dispose();

    [TestCase("starship", "Whole flight", "Gimbal, deg", 4)]
    [TestCase("mars-glideslope", "From the side", "Elevation from the target, deg", 3)]
    public void A_report_draws_the_trajectory_the_histories_and_the_convergence(
        string example, string view, string limited, int phases)
    {
        JsonNode result = Execute(NativeSeco, "solve", WriteExample(example), "--json", "--report", "report.html").Succeeded().Json;
        Open("report.html");

        Assert.That(Texts("h2"), Is.EqualTo(new[] { "Trajectory", "States and controls", "Nodes", "Margins", "Convergence" }));
        Assert.That(Texts("p"), Does.Contain($"propellant: {result.Number("propellant_kg"):F2} kg"));
        Assert.That(Texts("td"), Is.SupersetOf(result.List("checks").Select(check => check.Text("limit"))));
        Assert.That(Shapes(view, "polygon[style*='fill:rgb(223,228,234)']"), Has.Count.GreaterThan(4), "vehicles");
        Assert.That(Shapes(view, "polygon[style*='fill:rgb(255,106,43)']"), Has.Count.GreaterThan(2), "plumes");
        Assert.That(Shapes(limited, "polyline[style*='stroke:rgb(208,52,44)']"), Is.Not.Empty, "limits");
        Assert.That(Shapes("Thrust, N", "rect[style*='fill-opacity']"), Has.Count.EqualTo(phases), "shaded phases");
        Assert.That(Shapes("Propellant, kg", "ellipse"), Has.Count.EqualTo(result.Number("outer_iterations")));
    }

    [Test]
    public void Starship_is_drawn_level_at_the_start_and_upright_on_its_plume_at_the_end()
    {
        Execute(NativeSeco, "solve", "--report", "report.html").Succeeded();
        Open("report.html");
        var hulls = Shapes("Whole flight", "polygon[style*='fill:rgb(223,228,234)']").OrderBy(hull => hull.Location.Y).ToList();
        IWebElement lastPlume = Shapes("Whole flight", "polygon[style*='fill:rgb(255,106,43)']").MaxBy(plume => plume.Location.Y)!;

        Assert.That(hulls[0].Size.Width, Is.GreaterThan(2 * hulls[0].Size.Height));
        Assert.That(hulls[^1].Size.Height, Is.GreaterThan(2 * hulls[^1].Size.Width));
        Assert.That(lastPlume.Location.Y, Is.EqualTo(hulls[^1].Location.Y + hulls[^1].Size.Height).Within(2));
    }

    [Test]
    public void A_failed_solve_still_has_a_report_and_a_files_name_stays_text()
    {
        string scenario = Write($"{Hostile}.toml", File.ReadAllText(PaperScenario).Replace("= 85000", "= 94250"));
        Assert.That(Execute(NativeSeco, "solve", scenario, "--report", "report.html").Code, Is.EqualTo(1));
        Open("report.html");

        Assert.That(new[] { _browser.Title, Texts("h1")[0] }, Has.All.StartWith(Hostile));
        Assert.That(Texts(".bad")[0], Does.StartWith("infeasible: propellant is short by"));
        Assert.That(Texts("td"), Does.Contain("BROKEN"));
    }

    [Test]
    public void A_landers_terminal_descent_gets_a_view_with_its_trigger_and_cone()
    {
        string[] descent = Set(
            "grid.flight_time_s=0", "terminal_descent.intervals=4",
            "terminal_descent.trigger_altitude_m=30", "terminal_descent.min_elevation_deg=60");
        Execute(NativeSeco, ["solve", WriteExample("mars-glideslope"), "--report", "report.html", .. descent]).Succeeded();
        Open("report.html");

        Assert.That(Shapes("Terminal descent", "polyline[style*='stroke:rgb(208,52,44)']"), Has.Count.GreaterThanOrEqualTo(3));
    }

    [Test]
    public void A_replans_report_starts_where_it_does()
    {
        Shell("seco solve --out plan.json; seco replan --plan plan.json --at 16 --report report.html").Succeeded();
        Open("report.html");
        Assert.That(Texts("figcaption"), Does.Contain("Terminal descent").And.Not.Contain("Whole flight"));
    }

    [Test]
    public void A_rockets_flight_can_be_turned_and_played_and_its_phases_names_stay_text()
    {
        const string Name = "</script><img src=x><b>&amp;";
        string[] named = Set($"phase[1].name='{Name}'");
        JsonNode result = Execute(NativeSeco, ["solve", WriteExample("lunar-scan"), "--json", "--report", "report.html", .. named])
            .Succeeded().Json;
        _browser.Navigate().GoToUrl(new Uri(PathOf("report.html")));
        (IWebElement view, IWebElement play) = (_browser.FindElement(By.Id("scene-view")), _browser.FindElement(By.Id("scene-play")));
        string Readout() => Texts("#scene-readout")[0];
        double[] Numbers(string script) =>
            [.. Script($"const view = document.getElementById('scene-view'); return {script}.map(String)")
            .Select(double.Parse)];
        Await(() => Readout() == "0.0 s, 1500.0 m: braking");

        // In the middle of the scan the sensor's line ends within 3.25° of the site, which is at most 1 km away.
        double middle = result.List("events").Skip(1).Take(2).Average(moment => moment.Number("time_s"));
        _browser.ExecuteScript(
            "const slider = document.getElementById('scene-time'); slider.value = slider.max * arguments[0];"
            + "slider.dispatchEvent(new Event('input'))",
            middle / result.List("events")[^1].Number("time_s"));
        Assert.That(Readout(), Does.EndWith(Name));
        Assert.That(
            Numbers("['x', 'y', 'z'].map(axis => view.data.find(trace => trace.name === 'sight')[axis][1])"), Is.All.InRange(-57, 57));
        Assert.That(Numbers("view.data.find(trace => trace.name === 'hull').z"), Is.All.InRange(250, 550));

        const string Eye = "Object.values(view.layout.scene.camera.eye)";
        double[] before = Numbers(Eye);
        new Actions(_browser).MoveToElement(view).ClickAndHold().MoveByOffset(60, 0).MoveByOffset(60, 0).Release().Perform();
        Await(() => !Numbers(Eye).SequenceEqual(before));
        play.Click();
        Await(() => Readout().EndsWith("approach", StringComparison.Ordinal));

        Assert.That(Numbers(Eye), Is.Not.EqualTo(before), "playing keeps the turned view");
        Assert.That(_browser.FindElements(By.CssSelector("img, b, [src], link")), Is.Empty);
        Assert.That(_browser.Manage().Logs.GetLog(LogType.Browser).Where(entry => entry.Level == LogLevel.Severe), Is.Empty);
        Assert.That(Script("return performance.getEntriesByType('resource').map(entry => entry.name)"), Is.Empty);

        // The slow software renderer's warnings must not reach the next test's log.
        _browser.Navigate().GoToUrl("about:blank");
        _browser.Manage().Logs.GetLog(LogType.Browser);
    }

    [Test]
    public void A_campaigns_page_maps_the_region_and_its_names_stay_text()
    {
        string quoted = $"\"{Hostile.Replace("\"", "\"\"")}\"";
        Write("rows.csv",
            $"name,vehicle.dry_mass_kg,initial.downrange_m\na,85000,90\nb,85000,110\n{quoted},95000,90\nd,95000,110\n");
        Shell("seco campaign --rows rows.csv --out run").Succeeded();
        Open("run/report.html");

        Assert.That(Texts(".bad"), Is.EqualTo(new[] { "2 of 4 cases landed (50%)" }));
        Assert.That(Texts("td"), Does.Contain(Hostile).And.Contain("failures/case-3.toml"));
        var failed = Shapes("Cases that landed, %", "rect[style*='fill:rgb(208,52,44)']").FindAll(IsBin);
        var landed = Shapes("Cases that landed, %", "rect[style*='fill:rgb(0,114,178)']").FindAll(IsBin);
        Assert.That((failed.Count, landed.Count), Is.EqualTo((2, 2)));
        Assert.That(
            failed.Min(bin => bin.Location.X), Is.GreaterThan(landed.Max(bin => bin.Location.X)), "the heavier vehicles fail");

        // The colour bar's steps are narrow.
        static bool IsBin(IWebElement shape) => shape.Size.Width > 50;
    }

    private static void Await(Func<bool> condition) => Assert.That(condition, Is.True.After(120_000, 50));

    private static string OnPath(string program) => Environment.GetEnvironmentVariable("PATH")!.Split(':')
        .Select(folder => Path.Join(folder, program))
        .FirstOrDefault(File.Exists) ?? throw new FileNotFoundException($"{program} is not on the path.");

    /// <summary>Loads a page, and checks what must hold for every one.</summary>
    private void Open(string name)
    {
        _browser.Navigate().GoToUrl(new Uri(PathOf(name)));

        Assert.That(_browser.Manage().Logs.GetLog(LogType.Browser).Select(entry => entry.Message), Is.Empty);
        Assert.That(_browser.FindElements(By.CssSelector("script, link, img, iframe, [src], [href]")), Is.Empty);
        Assert.That(Read(name), Does.Not.Contain("NaN").And.Not.Contain("Exception"));
        Assert.That(Script("return [...document.querySelectorAll('[id]')].map(element => element.id)"), Is.Unique);
        Assert.That(_browser.ExecuteScript("return document.documentElement.scrollWidth <= innerWidth"), Is.True);
        Assert.That(_browser.FindElements(By.TagName("svg")).Select(picture => picture.Size.Height),
            Is.Not.Empty.And.All.GreaterThan(150));
    }

    private string[] Texts(string selector) =>
        Script("return [...document.querySelectorAll(arguments[0])].map(element => element.innerText)", selector);

    private string[] Script(string script, params object[] arguments) =>
        [.. ((IEnumerable<object>)_browser.ExecuteScript(script, arguments)!).Cast<string>()];

    private List<IWebElement> Shapes(string chart, string selector) =>
        [.. _browser.FindElements(By.CssSelector($"svg[aria-label='{chart}'] {selector}"))];
}

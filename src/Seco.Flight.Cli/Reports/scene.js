// Draws the Scene of Scene.cs with plotly.js, and plays it. Users' text reaches the page only through textContent.
"use strict";
(() => {
    const { target, phases, frames } = JSON.parse(document.getElementById("scene-data").textContent);
    const [view, play, slider, readout] = ["view", "play", "time", "readout"].map(name => document.getElementById(`scene-${name}`));
    const [HULL, PLUME, SIGHT, LIMIT, INK] = ["#9aa7b5", "#ff6a2b", "#7b3fe4", "#d0342c", "#1c2530"];
    const SIDES = 12, LONGEST_PLAY_S = 20, UP = [1, 0, 0];

    const move = (point, direction, by) => point.map((part, i) => part + by * direction[i]);
    const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    const distance = (a, b) => Math.hypot(...move(a, b, -1));

    // The ground frame has its first axis up, and the plot its last.
    const plotted = points => Object.fromEntries(["z", "x", "y"].map((name, i) => [name, points.map(point => point[i] + target[i])]));
    const line = (points, color, width, dash = "solid") =>
        ({ type: "scatter3d", mode: "lines", ...plotted(points), line: { color, width, dash }, hoverinfo: "x+y+z" });

    // A box about the path, with one scale on all axes and no axis so short that the view is a sliver.
    const extents = UP.map((_, i) => [Math.min, Math.max].map(extreme => extreme(0, ...frames.map(frame => frame.position[i]))));
    const longest = Math.max(1, ...extents.map(([least, most]) => most - least)), size = longest / 10;
    const spans = extents.map(([least, most]) => Math.max(most - least, longest / 3) + 4 * size);
    const ranges = extents.map(([least, most], i) => i === 0 ? [-2 * size, spans[0] - 2 * size]
        : [(least + most - spans[i]) / 2, (least + most + spans[i]) / 2]);

    /** A surface through rings, each given as a centre and a radius, that lie across two unit vectors. */
    function surface(rings, first, second, color, opacity) {
        const points = rings.flatMap(([centre, radius]) => Array.from({ length: SIDES }, (_, side) => {
            const angle = 2 * Math.PI * side / SIDES;
            return move(move(centre, first, radius * Math.cos(angle)), second, radius * Math.sin(angle));
        }));
        const faces = points.slice(SIDES).flatMap((_, own) => {
            const next = own - own % SIDES + (own + 1) % SIDES;
            return [[own, next, own + SIDES], [next, next + SIDES, own + SIDES]];
        });
        const [i, j, k] = UP.map((_, corner) => faces.map(face => face[corner]));
        return { type: "mesh3d", ...plotted(points), i, j, k, color, opacity, hoverinfo: "skip", flatshading: true };
    }

    /** The hull, a fin that shows its roll, the plume and the sensor's line. */
    function vehicle({ position, nose, side, thrust, boresight, phase }, opacity) {
        const along = share => move(position, nose, share * size), tail = along(-0.45), third = cross(nose, side);
        const outline = [[0.55, 0], [0.44, 0.06], [0.3, 0.085], [-0.45, 0.085], [-0.45, 0]];
        const hull = surface(outline.map(([share, radius]) => [along(share), radius * size]), side, third, HULL, opacity);
        const plume = [[tail, Math.hypot(...thrust) > 0 ? 0.075 * size : 0], [move(tail, thrust, -1.3 * size), 0]];
        const reach = phases[phase].looks ? Math.hypot(...position) : Math.min(Math.hypot(...position), 2 * size);
        return [
            hull,
            line([along(-0.1), move(tail, side, 0.25 * size), tail], INK, 2),
            surface(plume, side, third, PLUME, opacity),
            line([position, move(position, boresight, reach)], SIGHT, 3, phases[phase].looks ? "solid" : "dot"),
        ].map((trace, part) => ({ ...trace, name: ["hull", "fin", "plume", "sight"][part], opacity, hoverinfo: "skip" }));
    }

    /** A phase's path and its shadow on the ground, and its glideslope cone as far as the path goes. */
    function pathOf({ colour, min_elevation: elevation }, phase) {
        const path = frames.filter(frame => frame.phase === phase).map(frame => frame.position);
        const traces = [line(path, colour, 4), line(path.map(([, y, z]) => [0, y, z]), "#c5ccd4", 2)];
        if (elevation > 0 && path.length > 0) {
            const slope = Math.tan(elevation * Math.PI / 180), widest = 2 * size;
            const heights = [Math.min, Math.max].map(extreme => Math.min(extreme(...path.map(point => point[0])), widest * slope));
            traces.push(surface(heights.map(height => [[height, 0, 0], height / slope]), [0, 1, 0], [0, 0, 1], LIMIT, 0.1));
        }
        return traces;
    }

    // Faint copies of the vehicle stand along the path, as many as do not overlap.
    const ghosts = frames.reduceRight(
        (kept, frame) => kept.every(other => distance(frame.position, other.position) > 1.5 * size) ? [...kept, frame] : kept, []);
    const moving = vehicle(frames[0], 1);
    const axis = (text, i) => ({ title: { text }, range: ranges[i].map(end => end + target[i]), showspikes: false });
    const [, startY, startZ] = frames[0].position, bearing = Math.atan2(startZ, startY) - 1.1;
    const drawn = Plotly.newPlot(view, [
        ...moving,
        ...ghosts.flatMap(frame => vehicle(frame, 0.45)),
        ...phases.flatMap(pathOf),
        { type: "scatter3d", mode: "markers", ...plotted([[0, 0, 0]]), marker: { symbol: "cross", color: INK }, hoverinfo: "x+y+z" },
    ], {
        showlegend: false,
        uirevision: "kept",
        margin: { l: 0, r: 0, t: 0, b: 0 },
        font: { family: "system-ui, sans-serif", color: INK },
        scene: {
            xaxis: axis("Position [1], m", 1),
            yaxis: axis("Position [2], m", 2),
            zaxis: axis("Altitude, m", 0),
            aspectmode: "manual",
            aspectratio: { x: spans[1] / longest, y: spans[2] / longest, z: spans[0] / longest },
            camera: { eye: { x: 2.3 * Math.cos(bearing), y: 2.3 * Math.sin(bearing), z: 0.45 }, center: { x: 0, y: 0, z: -0.1 } },
        },
    }, { responsive: true, displaylogo: false, modeBarButtons: [["tableRotation", "pan3d", "resetCameraLastSave3d"]] });

    const [start, end] = [frames[0].time, frames.at(-1).time];
    Object.assign(slider, { min: 0, max: 1000, value: 0 });

    function show() {
        const time = start + (end - start) * slider.value / slider.max;
        const frame = frames.find(each => each.time >= time) ?? frames.at(-1), traces = vehicle(frame, 1);
        const column = name => traces.map(trace => trace[name]);
        const altitude = frame.position[0] + target[0];
        readout.textContent = `${frame.time.toFixed(1)} s, ${altitude.toFixed(1)} m: ${phases[frame.phase].name}`;
        const dashes = traces.map(trace => trace.line?.dash);
        return Plotly.restyle(view, { x: column("x"), y: column("y"), z: column("z"), "line.dash": dashes }, [...moving.keys()]);
    }

    // A flight plays in real time, or faster if it is long. Each press begins a new run, which ends the one before.
    let run = 0;
    play.addEventListener("click", async () => {
        const own = ++run, wasPlaying = play.textContent === "Pause";
        const from = slider.value === slider.max ? 0 : Number(slider.value), began = performance.now();
        play.textContent = wasPlaying ? "Play" : "Pause";
        while (!wasPlaying && own === run) {
            slider.value = from + slider.max * (performance.now() - began) / 1000 / Math.min(end - start, LONGEST_PLAY_S);
            await show();
            await new Promise(requestAnimationFrame);
            if (own === run && slider.value === slider.max) {
                play.click();
            }
        }
    });
    slider.addEventListener("input", () => {
        run++;
        play.textContent = "Play";
        show();
    });
    drawn.then(show);
})();

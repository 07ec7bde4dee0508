// Tables of times. Every timeline has the same axis: from the depot's opening to the last return.
const opening = Number(sites[0].ready);
const returns = routes.map((route) => route.visits.at(-1).start);
const lastReturn = returns.reduce((a, b) => Number(b) > Number(a) ? b : a, sites[0].ready);

function position(time) {
  const share = (Number(time) - opening) / (Number(lastReturn) - opening || 1);
  return 100 * Math.min(1, Math.max(0, share));
}

// At least `least` percent long, so that an instant can be seen.
const span = (kind, from, to, least = 0) => svg("line", {
  class: kind, y1: 7, y2: 7,
  x1: `${position(from)}%`, x2: `${Math.max(position(to), position(from) + least)}%`});

const departure = (visit) => Number(visit.start) + Number(sites[visit.site].service);

function drawLeg(route, stop) {
  const visit = route.visits[stop];
  const late = violationsAt(route, stop).some(({rule}) => rule === "window" || rule === "depot_hours");
  return [
    stop > 0 ? span("drive", departure(route.visits[stop - 1]), visit.arrival) : null,
    span("wait", visit.arrival, visit.start),
    span(late ? "service late" : "service", visit.start, departure(visit), 0.6),
  ];
}

function drawWindow({ready, due}) {
  const length = Math.max(0.8, position(due ?? Infinity) - position(ready));
  return svg("rect", {class: "window", x: `${position(ready)}%`, width: `${length}%`, height: 14});
}

const timeline = (parts) => svg("svg", {class: "timeline", "aria-hidden": true}, parts);

function table(headings, rows) {
  const axis = html("span", {class: "axis"}, html("span", {}, sites[0].ready), html("span", {}, lastReturn));
  return html("table", {},
      html("thead", {}, html("tr", {}, [...headings, axis].map((text) => html("th", {scope: "col"}, text)))),
      html("tbody", {}, rows));
}

function row(broken, onclick, cells) {
  return html("tr", {class: broken ? "broken" : "", onclick}, cells.map((cell) => html("td", {}, cell)));
}

const faultMark = (broken) => broken ? "\u2717 " : "";

function describeItems({heavy, fragile}) {
  return [heavy ? `${heavy} H` : "", fragile ? `${fragile} L` : ""].filter(Boolean).join(" + ");
}

function timetable(route, choose) {
  return table(["Stop", "Items", "Arrive", "Start", "Window"], route.visits.map((visit, stop) => {
    const site = sites[visit.site];
    const broken = violationsAt(route, stop).length > 0;
    return row(broken, () => choose(route, stop), [
      html("bdi", {dir: "ltr"}, faultMark(broken) + siteLabel(visit.site)),
      describeItems(site),
      stop > 0 ? visit.arrival : "",
      stop < route.lastStop ? visit.start : "",
      `${site.ready}\u2013${site.due ?? "\u221e"}`,
      timeline([drawWindow(site), ...drawLeg(route, stop)]),
    ]);
  }));
}

function fleetTable(choose) {
  return table(["Route", "Customers", "Cost", "Load", "Back"], routes.map((route) => {
    const broken = route.violations.length > 0;
    const load = sum(route.visits, ({site}) => sites[site].heavy + sites[site].fragile);
    const swatch = svg("svg", {width: 20, height: 10},
        svg("rect", {width: 14, y: 3, height: 4, fill: route.colour}));
    return row(broken, () => choose(route, 0), [
      html("button", {type: "button", class: "link"}, swatch, `${faultMark(broken)}Route ${route.number}`),
      String(route.lastStop - 1),
      route.cost ?? "none",
      `${load} / ${report.capacity}`,
      route.visits.at(-1).arrival,
      timeline(route.visits.flatMap((_, stop) => drawLeg(route, stop))),
    ]);
  }));
}

// The map: all routes, with the chosen one drawn over them as far as the vehicle has come.
const kMapWidth = 600;
const kMapMargin = 24;
const kMostUnservedNamed = 20;

// Degrees of longitude shrink towards the poles, and a map may straddle the 180th meridian.
function flatten(points) {
  if (!report.degrees || points.includes(null)) return points;
  const latitudes = points.map((point) => point[1]);
  const narrowing = Math.cos((smallest(latitudes) + largest(latitudes)) / 2 * Math.PI / 180);
  const east = (longitude) => (longitude - points[0][0] + 540) % 360 - 180;
  return points.map(([longitude, latitude]) => [east(longitude) * narrowing, latitude]);
}
flatten(sites.map((site) => site.at)).forEach((point, site) => { sites[site].at = point; });

function extent(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [across, down] = [largest(xs) - smallest(xs), largest(ys) - smallest(ys)];
  return {across, down, x: smallest(xs) + across / 2, y: smallest(ys) + down / 2};
}

// Where each site is drawn, so that `framed` fill a map that has the shape of the whole instance.
function project(framed) {
  const whole = extent(sites.map((site) => site.at));
  const part = extent(framed.map((site) => site.at));
  const width = kMapWidth - 2 * kMapMargin;
  const height = width * Math.min(1, Math.max(0.4, whole.down / whole.across || 0));
  const scale = 1 / (Math.max(part.across / width, part.down / height) || 1);
  return {
    height: height + 2 * kMapMargin,
    x: (site) => kMapWidth / 2 + (sites[site].at[0] - part.x) * scale,
    y: (site) => kMapMargin + height / 2 - (sites[site].at[1] - part.y) * scale,
  };
}

function makeMap(framed, choose) {
  const {height, x, y} = project(framed);
  const radius = Math.max(2, Math.min(5.5, 60 / Math.sqrt(framed.length)));
  const path = (visits) => visits.map((visit) => `${x(visit.site)},${y(visit.site)}`).join(" ");

  const served = new Map();
  for (const route of routes) {
    route.visits.forEach((visit, stop) => served.set(visit.site, [route, stop]));
  }

  // Heavy customers are squares and fragile ones circles; one with both is a circle on a square.
  function marker(site) {
    const {heavy, fragile} = sites[site];
    const square = (kind, half) => svg("rect", {
      class: kind, x: x(site) - half, y: y(site) - half, width: 2 * half, height: 2 * half});
    const title = svg("title", {}, reasons.get(site) ?? siteLabel(site));
    if (sites[site].depot) {
      return svg("g", {transform: `rotate(45 ${x(site)} ${y(site)})`}, title, square("depot", 7));
    }
    return svg("g", {class: "site", onclick: () => served.has(site) && choose(...served.get(site))},
        title,
        reasons.has(site) ? svg("circle", {class: "unserved", cx: x(site), cy: y(site), r: 2 * radius}) : null,
        heavy > 0 || fragile === 0 ? square(heavy > 0 ? "heavy" : "empty", radius * 0.85) : null,
        fragile > 0 ? svg("circle", {
          class: "fragile", cx: x(site), cy: y(site), r: heavy > 0 ? radius * 0.7 : radius}) : null);
  }

  const crosses = report.violations
      .filter(({customer}) => customer !== null && customer in sites)
      .map(({customer}) => svg("path", {
        class: "cross", d: `M${x(customer) - 8} ${y(customer) - 8}l16 16m0 -16l-16 16`}));
  const label = (site) => svg("text",
      {x: Math.min(x(site) + 10, kMapWidth - 8 * siteNumber(site).length), y: y(site) - 8}, siteNumber(site));
  const depots = [...sites.keys()].filter((site) => sites[site].depot);
  const why = ({customer, brief}) => {
    const onTheLeft = x(customer) > kMapWidth / 2;
    return svg("text", {class: "why", x: x(customer) + (onTheLeft ? -14 : 14), y: y(customer) + 5,
                        "text-anchor": onTheLeft ? "end" : "start"}, `${customer}: ${brief}`);
  };
  const standing = [...(depots.length > 1 ? depots.map(label) : []),
                    ...(reasons.size > kMostUnservedNamed ? [] : report.unserved.map(why))];
  const trail = svg("g", {class: "chosen"});
  const labels = svg("g", {class: "chosen"});
  const element = svg("svg",
      {viewBox: `0 0 ${kMapWidth} ${height}`, role: "img", "aria-label": "Map of the routes"},
      routes.map((route) => svg("polyline",
          {points: path(route.visits), stroke: route.colour, opacity: routes.length > 30 ? 0.3 : 0.6,
           onclick: () => choose(route, 0)},
          svg("title", {}, routeLabel(route)))),
      trail, sites.map((_, site) => marker(site)).reverse(), crosses, standing, labels);

  function show(route, stop) {
    const here = route.visits[stop].site;
    const named = [];
    const overlap = (a, b) => Math.abs(x(a) - x(b)) < 32 && Math.abs(y(a) - y(b)) < 14;
    for (const site of [here, ...route.visits.map((visit) => visit.site)]) {
      if (!sites[site].depot && !named.some((other) => overlap(site, other))) named.push(site);
    }
    trail.replaceChildren(
        svg("polyline", {points: path(route.visits.slice(0, stop + 1))}),
        svg("polyline", {class: "ahead", points: path(route.visits.slice(stop))}));
    labels.replaceChildren(
        svg("circle", {class: "here", cx: x(here), cy: y(here), r: radius + 6}),
        ...named.map(label));
  }
  return {element, show};
}

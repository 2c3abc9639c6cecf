// The rules by which imports run one way. docs/architecture.md gives the reasons.

/** Within each of these folders, an entry imports only from those before it. `.` is the folder's own file. */
export const ORDER = {
  "": [
    "base",
    "numerics",
    "geometry",
    "schema",
    "present",
    "materials",
    "fem",
    "blocks",
    "structure",
    "analyses",
    "document",
    "import",
    ".",
    "wasm",
    "bench",
  ],
  analyses: [
    "job",
    "analysis",
    "assumptions",
    "cautions",
    "failed_check",
    "collapse",
    "strengthening",
    "bridge",
    "pushover",
    "seismic",
    "joint_test",
    "mesoscale",
    "homogenization",
    "answer",
    "catalogue",
  ],
  "analyses/homogenization": ["cell", "layered", "damage", "stiffness", "cracking", "strength", "wall"],
};

/** An import as it is seen in the innermost folder that holds both of its ends. */
function withinFolder({ from, to }) {
  const user = from.split("/").filter(Boolean);
  const used = to.split("/").filter(Boolean);
  let depth = 0;
  while (depth < user.length && user[depth] === used[depth]) depth += 1;
  return { folder: user.slice(0, depth).join("/"), user: user[depth] ?? ".", used: used[depth] ?? ".", from, to };
}

/** The imports that point down one of the lists, or that involve an entry which is not on its list. */
export function wrongWay(dependencies, order = ORDER) {
  const isWrong = ({ folder, user, used }) => {
    const entries = order[folder];
    return entries && !(entries.includes(used) && entries.indexOf(used) < entries.indexOf(user));
  };
  const wrong = dependencies.map(withinFolder).filter(isWrong);
  return [...new Set(wrong.map(({ from, to }) => `${from} imports ${to}`))];
}

/** The circles of imports among the entries of any one folder. */
export function circles(dependencies) {
  const uses = new Map();
  for (const { folder, user, used } of dependencies.map(withinFolder)) {
    const key = `${folder}/${user}`;
    uses.set(key, (uses.get(key) ?? new Set()).add(`${folder}/${used}`));
  }

  const found = [];
  const done = new Set();
  function visit(entry, trail) {
    if (trail.includes(entry)) {
      found.push([...trail.slice(trail.indexOf(entry)), entry].join(" → "));
    } else if (!done.has(entry)) {
      for (const next of uses.get(entry) ?? []) visit(next, [...trail, entry]);
      done.add(entry);
    }
  }
  for (const entry of uses.keys()) visit(entry, []);
  return found;
}

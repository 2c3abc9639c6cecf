// Every file of cases, in the order of the page.
import bridge from "./cases/bridge.js";
import collapseIn3d from "./cases/collapse-3d.js";
import collapse from "./cases/collapse.js";
import cracking from "./cases/homogenization/cracking.js";
import damage from "./cases/homogenization/damage.js";
import layered from "./cases/homogenization/layered.js";
import stiffness from "./cases/homogenization/stiffness.js";
import strength from "./cases/homogenization/strength.js";
import wall from "./cases/homogenization/wall.js";
import jointTest from "./cases/joint-test.js";
import mesoscale from "./cases/mesoscale.js";
import pushover from "./cases/pushover.js";
import seismic from "./cases/seismic.js";
import strengthening from "./cases/strengthening.js";

export const features = [
  collapse,
  collapseIn3d,
  strengthening,
  bridge,
  pushover,
  seismic,
  jointTest,
  mesoscale,
  stiffness,
  cracking,
  damage,
  strength,
  wall,
  layered,
];

import { parentPort } from "node:worker_threads";
import { serve } from "./core.js";
import { nodeEndpoint } from "./node-endpoint.js";

if (parentPort) serve(nodeEndpoint(parentPort));

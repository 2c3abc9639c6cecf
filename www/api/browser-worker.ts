import { serve } from "./core.js";

serve(self as unknown as Worker);

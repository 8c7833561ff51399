// Starts the engine's download while the page's much larger script is still being read.
import { connection } from "./engine/client.js";

connection.start();

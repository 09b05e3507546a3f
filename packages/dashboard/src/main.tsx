import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/pack.css";
import "./styles/circuit.css";
import "./styles/bars.css";
import "./styles/charts.css";
import "./styles/records.css";
import { render } from "preact";
import { App } from "./app.tsx";
import { takeTokenFromAddress } from "./gateway/token.ts";

takeTokenFromAddress();
render(<App />, document.body);

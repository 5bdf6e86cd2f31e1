import { render } from "preact";
import { Calculator } from "./calculator";
import { SideBar } from "./side-bar";
import "./styles/index.css";

const root = document.querySelector("main");
if (root) render(root.id === "side-bar" ? <SideBar /> : <Calculator />, root);

export * from "../../sentence";

export * from "@forescore/frames/node/index";

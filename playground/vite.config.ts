import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the folder work under any path.
  base: "./",
  build: { chunkSizeWarningLimit: 2000, license: { fileName: "licenses.txt" } },
  server: { fs: { allow: [".", "../examples"] } },
});

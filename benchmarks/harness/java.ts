import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { REPOSITORY } from "../../web-client/test/support/server-process";

/** What `Timing.java` prints: the median by the clock, and the mean processor time of all threads. */
export interface Timing {
  milliseconds: number;
  cpuMilliseconds: number;
}

const TARGET = join(REPOSITORY, "renderer/engine/target");
const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/java") : "java";
const OPTIONS = ["-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow"];

let classPath: string | undefined;

/** Runs a main of the engine's test package `benchmarks` in a new JVM, and returns the JSON that it prints. */
export function runJava<Result>(main: string, ...mainArguments: (string | number)[]): Result {
  classPath ??= buildClassPath();
  const program = ["-cp", classPath, `-Dembercast.root=${REPOSITORY}`, `io.embercast.engine.benchmarks.${main}`];
  const printed = execFileSync(JAVA, [...OPTIONS, ...program, ...mainArguments.map(String)], {
    cwd: REPOSITORY,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  return JSON.parse(printed);
}

function buildClassPath(): string {
  const goals = ["test-compile", "dependency:build-classpath", "-Dmdep.outputFile=target/class-path.txt"];
  execFileSync("mvn", ["-B", "-ntp", "-q", "-Dweb.skip", "-pl", "renderer/engine", "-am", ...goals], {
    cwd: REPOSITORY,
    stdio: ["ignore", process.stderr, "inherit"],
  });
  const libraries = readFileSync(join(TARGET, "class-path.txt"), "utf8").trim();
  return [join(TARGET, "test-classes"), join(TARGET, "classes"), libraries].join(delimiter);
}

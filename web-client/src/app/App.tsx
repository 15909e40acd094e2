import { HomePage } from "./home/HomePage";
import { SessionPage } from "./session/SessionPage";
import { DeadEnd } from "./shell/DeadEnd";
import { usePath } from "./shell/navigation";
import { Toasts } from "./shell/Toasts";
import { DropTarget } from "./uploads/DropTarget";
import { UploadProgress } from "./uploads/UploadProgress";

const SESSION_PATH = /^\/sessions\/([\w-]+)(\/studio)?\/?$/;

export function App() {
  return (
    <>
      <Page path={usePath()} />
      <DropTarget />
      <Toasts>
        <UploadProgress />
      </Toasts>
    </>
  );
}

function Page({ path }: { path: string }) {
  const [, sessionId, studio] = SESSION_PATH.exec(path) ?? [];
  if (sessionId) {
    return <SessionPage key={sessionId} id={sessionId} isStudio={Boolean(studio)} />;
  }
  if (path === "/" || path === "/index.html") {
    return <HomePage />;
  }
  return <DeadEnd title="There is no such page">Check the address, or start from the list of sessions.</DeadEnd>;
}

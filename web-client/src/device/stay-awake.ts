/** Keeps the screen on while the page shows, and tells whether it could. Browsers allow that only over HTTPS. */
export function stayAwake(onResult: (isHeld: boolean) => void): void {
  let isHeld = false;
  const hold = async () => {
    if (isHeld || document.hidden) {
      return;
    }
    isHeld = true;
    try {
      const lock = await navigator.wakeLock.request("screen");
      lock.addEventListener("release", () => {
        isHeld = false;
      });
    } catch {
      isHeld = false;
    }
    onResult(isHeld);
  };
  // The lock ends whenever the page is hidden, and a browser may want a tap before it gives one.
  document.addEventListener("visibilitychange", hold);
  document.addEventListener("pointerup", hold);
  void hold();
}

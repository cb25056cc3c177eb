// Follows a task, and moves on when it has ended.
const bar = document.querySelector("progress");
const stage = document.querySelector("#stage");

async function follow() {
  try {
    const advance = await (await fetch("progress.json")).json();
    if (!advance) return location.reload();
    if (stage.textContent !== advance.stage) stage.textContent = advance.stage;
    document.querySelector("#left").textContent = advance.left;
    if (advance.total) bar.value = advance.done / advance.total;
    else bar.removeAttribute("value");
    setTimeout(follow, 250);
  } catch {
    stage.textContent = stage.dataset.gone;
  }
}

follow();

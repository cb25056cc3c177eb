"""How fast the static site is written, and how fast it is searched."""

import random
import shutil
import subprocess
import sys
from itertools import accumulate, product

SYLLABLES = "ab an be berg brü cke dorf ei en er feld ge hof in lich mar mühl ner rat ro sch stadt ter ung ver wald zu"
OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
LINES, WORDS_IN_A_LINE = 30, 10
# A rare word, a part of many words, the most frequent word, two letters, and several words.
QUERIES = ("mühlwaldhof", "brücke", "ung", "ab", "stadtrat dorf berg", "Feuerwehr Erlenhof")
# From the first keystroke in a fresh page until the list stands with its hits.
SEARCH = """async (query) => {
  const start = performance.now();
  form.elements.q.value = query;
  form.dispatchEvent(new Event("input"));
  do await new Promise(requestAnimationFrame); while (document.querySelector('[aria-busy="true"]'));
  return [(performance.now() - start) / 1000, byId("count").textContent];
}"""


def _converted(bench, given, *options):
    """The command that writes the site of a converted finding aid."""
    subprocess.run(bench.eadmods("convert", given, *options), stdout=subprocess.DEVNULL, cwd=bench.folder, check=True)
    return [sys.executable, "-m", "eadmods", "preview", bench.out.rename(bench.folder / "mets"), "--static", bench.out]


def write_texts(folder, units, pages):
    """Pages of 300 invented words from a stock of 550,000, as frequent as Zipf's law has it."""
    stock = ["".join(parts) for length in (1, 2, 3, 4) for parts in product(SYLLABLES.split(), repeat=length)]
    weights, draw = list(accumulate(1 / rank for rank in range(1, len(stock) + 1))), random.Random(1)
    string = '<String CONTENT="{}" HPOS="X" VPOS="Y" WIDTH="170" HEIGHT="40"/><SP/>'
    line = "".join(string.replace("X", str(n * 190)) for n in range(WORDS_IN_A_LINE))
    lines = "".join(f"<TextLine>{line.replace('Y', str(n * 90))}</TextLine>" for n in range(LINES))
    alto = (
        '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout><Page WIDTH="2000" HEIGHT="3000">'
        f"<PrintSpace><TextBlock>{lines}</TextBlock></PrintSpace></Page></Layout></alto>"
    )
    folder.mkdir()
    for unit, page in product(range(1, units + 1), range(1, pages + 1)):
        words = draw.choices(stock, cum_weights=weights, k=LINES * WORDS_IN_A_LINE)
        (folder / f"B_2_Nr_{unit:05}_{page:03}.jpg").touch()
        (folder / f"B_2_Nr_{unit:05}_{page:03}.xml").write_text(alto.format(*words), "utf-8")


def time_searches(site):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        for query in QUERIES:
            page = browser.new_page()
            page.goto((site / "index.html").as_uri())
            seconds, count = page.evaluate(SEARCH, query)
            print(f'the first search for "{query}": {seconds:.2f} s; {count}', flush=True)
            page.close()


def site(bench):
    given = bench.findbuch(10_000)
    bench.compare("static site, against convert", _converted(bench, given), bench.eadmods("convert", given))


def search(bench):
    write_texts(bench.folder / "scans", 10_000, 2)
    seconds, memory = bench.measure(_converted(bench, bench.findbuch(10_000, 0), "--scans", bench.folder / "scans"))
    print(f"static site with 20,000 pages of text: {seconds:.1f} s; {memory:.0f} MiB", flush=True)
    time_searches(bench.out)


PARTS = [site, search]
